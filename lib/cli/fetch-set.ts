import { join } from 'node:path';
import { creditsOf, type FileSet, type PublicFile, publicFiles } from '../archive/public-files.js';
import { dataFolders, findWorkbook, stateFolder } from '../archive/workbook.js';
import { counted, SetupError, shortList, shortName } from '../core/errors.js';
import { resolveSettings } from '../core/settings.js';
import { addressesOfCopy, downloadCopies, holdsCopy, standInFor } from '../download/copies.js';
import { planDownloads, runDownloads } from '../download/download.js';
import { HTTP_SETTINGS, type HttpSettings } from '../download/http.js';
import { Ledger } from '../download/ledger.js';
import { type Mirrors, readMirrors } from '../download/mirrors.js';
import { describeBytes, describeOutcomes, troubles } from '../download/report.js';
import { folderOf, type Want } from '../download/wanted.js';
import { progressOnStderr, say } from './output.js';

export interface SetOptions {
  readonly folder?: string;
  readonly mirrorsFile?: string;
  readonly settings?: HttpSettings;
  readonly isDryRun?: boolean;
}

interface Job {
  readonly folder: string;
  readonly mirrors: Mirrors;
  readonly settings: HttpSettings;
}

const STAND_INS = 'from-archives';

const sizeOf = (files: readonly PublicFile[]): string =>
  describeBytes(files.reduce((sum, { bytes }) => sum + bytes, 0));

function usualFolder(set: FileSet): string {
  const workbook = findWorkbook();
  if (set === 'samples') return join(dataFolders(workbook)[0], 'downloads', 'samples');
  return join(process.env.IONOBOOK_REFERENCE ?? join(stateFolder(workbook), 'reference'), 'data');
}

/** Those of some files for which nothing from the providers' archives stands in. */
function withoutStandIn(files: readonly PublicFile[], folder: string): PublicFile[] {
  const ledger = new Ledger(join(folder, STAND_INS));
  return files.filter((file) => {
    const want = standInFor(file);
    return !want || !ledger.held(want);
  });
}

/** Asks the providers' archives for the same stations and days. Gives the files that they do not make up for. */
async function fallBack(lacking: readonly PublicFile[], { folder, mirrors, settings }: Job): Promise<PublicFile[]> {
  const wants = new Map(
    lacking.flatMap((file) => standInFor(file) ?? []).map((want): [string, Want] => [folderOf(want), want]),
  );
  const plan = planDownloads([...wants.values()], mirrors, join(folder, STAND_INS));
  if (plan.pending.length > 0) {
    console.log(`Asking the providers' archives for ${counted(plan.pending.length, 'file')} in their place.`);
    const outcomes = await runDownloads(plan, settings, { progress: progressOnStderr('Files'), notify: say });
    for (const line of describeOutcomes(outcomes, { lackingLongName: [] })) console.log(line);
  }
  const left = withoutStandIn(lacking, folder);
  if (left.length < lacking.length)
    console.log(
      'Files from the archives are checked by their content. They are not the pinned ones, so results may differ a little from the recorded ones.',
    );
  return left;
}

/** Downloads a set of pinned public files, credits their providers, and fails if any is lacking in the end. */
export async function fetchSet(set: FileSet, options: SetOptions = {}): Promise<void> {
  const { folder = usualFolder(set), settings = resolveSettings(HTTP_SETTINGS) } = options;
  const job = { folder, settings, mirrors: readMirrors(options.mirrorsFile) };
  const all = publicFiles(set);
  const absent = all.filter((file) => !holdsCopy(folder, file));
  // The tests need the very bytes, so nothing can stand in for them.
  const pending = set === 'samples' ? withoutStandIn(absent, folder) : absent;
  if (pending.length < all.length)
    console.log(`Already in ${folder}: ${counted(all.length - pending.length, 'file')}.`);
  if (pending.length === 0) return;
  const hosts = new Set(pending.flatMap((file) => addressesOfCopy(job.mirrors, file)).map((url) => new URL(url).host));
  console.log(`To download into ${folder}: ${counted(pending.length, 'file')}, ${sizeOf(pending)}.`);
  console.log(hosts.size > 0 ? `From: ${[...hosts].join(', ')}.` : 'The list of mirrors has no "copies".');
  console.log('The data is that of these providers, and keeps their terms:');
  for (const { name, terms, files } of creditsOf(pending))
    console.log(`  ${name} (${counted(files, 'file')}): ${terms}.`);
  if (options.isDryRun) return;

  const outcomes = await downloadCopies(pending, job, { progress: progressOnStderr('Files'), notify: say });
  const [kept, lost] = [true, false].map((isKept) =>
    outcomes.filter((one) => one.isKept === isKept).map(({ file }) => file),
  );
  console.log(`Downloaded ${counted(kept.length, 'file')}, ${sizeOf(kept)}, each with its SHA-256 checked.`);
  for (const line of troubles(outcomes.flatMap(({ faults }) => faults))) console.log(line);
  const lacking = set === 'samples' && lost.length > 0 ? await fallBack(lost, job) : lost;
  if (lacking.length === 0) return;
  throw new SetupError(
    `${counted(lacking.length, 'file')} could not be had: ${shortList(
      lacking.map(({ path }) => shortName(path)),
      4,
    )}. Check the network and run the command again, or name other addresses with --mirrors.`,
  );
}
