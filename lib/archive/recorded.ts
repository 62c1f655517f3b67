import { packageFile } from '#platform/package-files';
import { jointBasis } from '../core/basis.js';
import { shortList } from '../core/errors.js';
import type { Dtec, DtecArc } from '../waves/dtec.js';
import { readJson } from './json-file.js';
import type { WaveCase } from './wave-cases.js';

// Results that were computed from real files and come with ionobook, for readers who do not have those files.
// test/real/waves.test.ts computes them again, and writes them if asked.

type Plain<Record> = {
  readonly [Name in keyof Record]: Record[Name] extends Float64Array | Uint8Array ? number[] : Record[Name];
};

interface RecordedFile extends Pick<WaveCase, 'waves' | 'unscreened'> {
  readonly formatVersion: 1;
  readonly date: string;
  readonly credit: string;
  readonly remake: string;
  readonly dtecs: readonly (Omit<Dtec, 'arcs' | 'sources' | 'warnings'> & {
    readonly arcs: readonly Plain<DtecArc>[];
  })[];
}

function toArc({ satellite, signals, isEdge, ...columns }: Plain<DtecArc>): DtecArc {
  const typed = Object.entries(columns).map(([name, values]) => [name, Float64Array.from(values)]);
  return { satellite, signals, isEdge: Uint8Array.from(isEdge), ...Object.fromEntries(typed) };
}

/** A recorded case, with a warning that it stands in for the files of some dates. */
export function readRecorded(name: string, wantedDates: readonly string[]): Omit<WaveCase, 'highlight'> {
  const { date, credit, remake, waves, unscreened, ...file } = readJson(
    packageFile(`data/recorded/${name}.json`),
  ) as RecordedFile;
  const about = { sources: [`recorded results of ${date}`], warnings: [] };
  const dtecs = file.dtecs.map((dtec): Dtec => ({ ...dtec, ...about, arcs: dtec.arcs.map(toArc) }));
  const what = wantedDates.length > 0 ? `those stations on ${shortList(wantedDates)}` : 'stations that can show this';
  const lack = `The data folder lacks ${what}, so recorded results stand in, and no parameter changes them.`;
  return {
    basis: jointBasis(dtecs),
    warnings: [`${lack} ${credit} They are remade by: ${remake}`],
    dtecs,
    waves,
    unscreened,
  };
}
