import { basename, workingFolder } from '#platform/paths';
import { type Holding, surveyFile } from '../../../archive/catalogue-entry.js';
import { type Inspection, inspectFile } from '../../../archive/inspect.js';
import { IonobookError, shortList } from '../../../core/errors.js';
import { dateOfDay } from '../../../core/time.js';
import { addFiles } from '../../../platform/browser/page-files.js';
import { readBytes, removeFile, sizeOf, stampOf } from '../../../platform/files.js';
import { filesUnder } from '../../../platform/folders.js';
import { MAX_FILE_BYTES } from '../../../platform/size-limits.js';
import type { FileRole, HeldFile } from '../../live/protocol.js';
import { BOOK_FOLDER } from './assets.js';

// The reader's files, and those that the cells write.

/** Of the kinds that the catalogue does not date. */
const ROLES: Readonly<Partial<Record<Inspection['kind'], readonly FileRole[]>>> = {
  ...{ dcb: ['biases'], 'bias-sinex': ['biases'], antennas: ['antennas'], winds: ['winds'] },
  ...{ soundings: ['soundings', 'series'], stations: ['stations'], series: ['series'], table: ['series'] },
};
const NOT_WRITTEN = new RegExp(`^\\.|^${BOOK_FOLDER}$`);

/** The stamp of each file that has been seen, and whether it is the reader's. */
const seen = new Map<string, { readonly stamp: string; readonly isGiven: boolean }>();

const allFiles = (): string[] => [...filesUnder(workingFolder(), new Set(), NOT_WRITTEN)].map(([file]) => file);

function holdingText({ kind, station, days }: Holding): string {
  return `${kind}${station ? ` of ${station}` : ''}, ${[...new Set(days.map(dateOfDay))].join(' to ')}`;
}

function describe(name: string): HeldFile {
  const { holdings, refusals } = surveyFile(name);
  if (holdings.length > 0 && sizeOf(name) <= MAX_FILE_BYTES) {
    const roles = holdings.flatMap(({ kind }) => (kind === 'maps' ? [] : [kind]));
    const station = holdings.find((one) => one.station)?.station;
    return { name, roles, station, about: shortList([...new Set(holdings.map(holdingText))], 3), faults: refusals };
  }
  const kinds = [...new Set(inspectFile(name).map(({ kind }) => kind))];
  return { name, roles: kinds.flatMap((kind) => ROLES[kind] ?? []), about: kinds.join(', '), faults: refusals };
}

/** Takes the reader's files, and says for each in turn what it is. One that cannot be used gets Node's error. */
export async function holdFiles(files: readonly File[]): Promise<HeldFile[]> {
  const held: HeldFile[] = [];
  for (const file of files) {
    try {
      const [name] = await addFiles([file]);
      held.push(describe(name));
    } catch (error) {
      const fault = error instanceof IonobookError ? error.message : `${file.name}: could not be read (${error}).`;
      held.push({ name: file.name, roles: [], about: 'cannot be used', faults: [fault] });
    }
  }
  for (const file of allFiles()) seen.set(file, { stamp: stampOf(file), isGiven: true });
  return held;
}

/** The files that cells have written since this was last asked. */
export function newlyWritten(): File[] {
  const fresh = allFiles().filter((file) => seen.get(file)?.stamp !== stampOf(file));
  for (const file of fresh) seen.set(file, { stamp: stampOf(file), isGiven: seen.get(file)?.isGiven ?? false });
  return fresh.map((file) => new File([readBytes(file) as Uint8Array<ArrayBuffer>], basename(file)));
}

/** What one run wrote must not be an input of the next. */
export function forgetWritten(): void {
  for (const [file, { isGiven }] of seen) if (!isGiven) removeFile(file);
}
