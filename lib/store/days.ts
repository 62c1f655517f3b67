import type { Geodetic } from '../core/geodesy.js';
import { dateOfDay, dayNumber } from '../core/time.js';
import { concatenateWindows, type WindowColumns } from '../tec/window-columns.js';
import { encodePart, MEASURES } from './format.js';
import {
  type DayRecord,
  type Footing,
  type InputFile,
  type Kind,
  type PartMetadata,
  type Run,
  STORE_VERSION,
} from './metadata.js';
import { checksumOf, splitByDay } from './rows.js';

/** Where one day of a station came from. */
export interface Origin {
  /** Counted from the start of GPS time. */
  readonly day: number;
  readonly crc32: number;
  readonly inputs: readonly InputFile[];
  readonly runs: readonly Run[];
  readonly positions: readonly Geodetic[];
  readonly footing?: Footing;
}

/** The unit that a run adds, replaces or keeps. */
export interface Day extends Origin {
  readonly columns: WindowColumns;
}

export function originOf({ date, inputs, runs, rows: _, ...rest }: DayRecord, metadata: PartMetadata): Origin {
  return {
    ...rest,
    day: dayNumber(date),
    inputs: inputs.map((index) => metadata.inputs[index]),
    runs: runs.map((index) => (metadata.runs as Run[])[index]),
  };
}

/** The days of a sound part. Format 1 does not say which inputs made which day, so each rests on all. */
export function storedDays(metadata: PartMetadata, columns: WindowColumns): Day[] {
  const { inputs, counts, warnings, position } = metadata;
  const whole = { inputs, runs: [{ program: '', counts, warnings }], positions: position ? [position] : [] };
  return [...splitByDay(columns)].map(([day, own]) => {
    const record = metadata.days?.find(({ date }) => date === dateOfDay(day));
    return { ...(record ? originOf(record, metadata) : { ...whole, day, crc32: checksumOf(own) }), columns: own };
  });
}

/** What a part's metadata holds besides its days. */
export interface Heading extends Kind, Pick<PartMetadata, 'station' | 'month' | 'fingerprint' | 'inputs'> {
  /** The run that is writing, if there is one. */
  readonly run?: Run;
}

/** The bytes of the part that holds some days. */
export function encodeDays(heading: Heading, unordered: readonly Day[]): Uint8Array {
  const { station, month, evidence, indices, climate, settings, fingerprint, run } = heading;
  const days = [...unordered].sort((a, b) => a.day - b.day);
  const keyOf = ({ file, sha256 }: InputFile): string => `${sha256} ${file}`;
  const inputs = new Map([...heading.inputs, ...days.flatMap((day) => day.inputs)].map((one) => [keyOf(one), one]));
  const places = new Map([...inputs.keys()].map((key, index) => [key, index]));
  const earlier = [...new Set(days.flatMap((day) => day.runs))].filter((one) => one !== run);
  const runs = run ? [...earlier, run] : earlier;
  const latest = runs[runs.length - 1];
  const before = runs.flatMap(({ warnings }) => warnings).filter((warning) => !latest.warnings.includes(warning));
  const metadata: PartMetadata = {
    ...{ formatVersion: STORE_VERSION, station, month, evidence, indices, climate, settings, fingerprint },
    position: days[0]?.positions[0] ?? null,
    inputs: [...inputs.values()],
    counts: latest.counts,
    warnings: [...latest.warnings, ...new Set(before.map((warning) => `In an earlier run: ${warning}`))],
    runs,
    days: days.map((day) => ({
      date: dateOfDay(day.day),
      rows: day.columns.timeGpsS.length,
      crc32: day.crc32,
      inputs: [...new Set(day.inputs.map((one) => places.get(keyOf(one)) as number))],
      runs: [...new Set(day.runs.map((one) => runs.indexOf(one)))],
      positions: day.positions,
      footing: day.footing,
    })),
  };
  return encodePart(
    metadata,
    concatenateWindows(
      days.map(({ columns }) => columns),
      MEASURES,
    ),
  );
}
