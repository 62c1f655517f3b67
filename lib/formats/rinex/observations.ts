import { basename } from '#platform/paths';
import { groupBy } from '../../core/columns.js';
import { counted, DataError, type FilePlace, located } from '../../core/errors.js';
import { joinStations } from '../../core/join.js';
import type { Observations } from '../../core/observations.js';
import { bandHz, type SystemSettings } from '../../core/systems.js';
import { formatGpsTime, offsetToGpsS } from '../../core/time.js';
import { withoutWasm } from '../../wasm/load.js';
import type { GnssDocument } from '../document.js';
import type { Lines } from '../lines.js';
import { HatanakaDecoder } from './hatanaka-decoder.js';
import { ObservationBody } from './observation-body.js';
import { ObservationHeader } from './observation-header.js';
import { PlainDecoder } from './plain-decoder.js';
import type { SignalFilter } from './record-table.js';
import { Sloppiness } from './sloppiness.js';
import { NeedsPlainDecoder } from './sound-records.js';
import { isBorneOut, miscountFault, miscountRemark } from './type-lists.js';

/** All that an observation file holds. */
export interface ObservationFile {
  readonly header: ObservationHeader;
  /** One, unless the antenna went to another site in mid-file. */
  readonly stations: readonly Observations[];
  /** By kind, those of the warnings that tell of a habit of its writer, which many files will share. */
  readonly remarks: ReadonlyMap<string, string>;
}

/** The same file with one more remark. */
export function withRemark(parsed: ObservationFile, kind: string, place: FilePlace, text: string): ObservationFile {
  const remark = located(place, text);
  return {
    ...parsed,
    stations: parsed.stations.map((station) => ({ ...station, warnings: [...station.warnings, remark] })),
    remarks: new Map([...parsed.remarks, [kind, remark]]),
  };
}

/** The stations of some files, with one warning for each kind of remark however many of the files have it. */
export function stationsOfFiles(files: readonly ObservationFile[]): Observations[] {
  const remarks = files.flatMap((file) => [...file.remarks]);
  const shared = new Map<string, string>();
  for (const alike of groupBy(remarks, ([kind]) => kind).values()) {
    const more = alike.length > 1 ? ` The like holds for ${counted(alike.length - 1, 'more file')}.` : '';
    for (const [, remark] of alike) shared.set(remark, alike[0][1] + more);
  }
  return files
    .flatMap(({ stations }) => stations)
    .map((station) => ({ ...station, warnings: station.warnings.map((warning) => shared.get(warning) ?? warning) }));
}

/** The GPS codes and phases on L1 and L2. */
export function isGpsL1L2(system: string, code: string): boolean {
  return system === 'G' && /^[CPL][12]/.test(code);
}

/** The codes and phases of some constellations, on the bands that the pipeline can use. */
export function signalsOf({ systems, gpsL5 }: SystemSettings): SignalFilter {
  return (system: string, code: string): boolean =>
    systems.includes(system) &&
    /^[CPL]/.test(code) &&
    bandHz(system + code[1]) !== undefined &&
    (gpsL5 || system + code[1] !== 'G5');
}

// Headers often give the end of the day, 23:59:59, and not the last epoch.
const LAST_EPOCH_SLACK_S = 60;

/** A file that was cut between two epochs shows it only by the last time in its header. */
function earlyEndWarning(header: ObservationHeader, body: ObservationBody): string | undefined {
  if (header.lastTagS === undefined || body.isCut) return undefined;
  const lastGpsS = body.segments.reduce((last, { table }) => Math.max(last, table.epochsGpsS.at(-1) ?? 0), 0);
  const statedGpsS = header.lastTagS + offsetToGpsS(header.timeSystem, header.lastTagS);
  if (statedGpsS - lastGpsS < LAST_EPOCH_SLACK_S) return undefined;
  return `the data ends at ${formatGpsTime(lastGpsS)}, but the header promises ${formatGpsTime(statedGpsS)}. The file may be cut short.`;
}

/** Reads all after the header. A miscounted list of types that the records do not bear out is the cause of any fault. */
function readBody(
  document: GnssDocument,
  lines: Lines,
  header: ObservationHeader,
  wanted: SignalFilter,
  sloppiness: Sloppiness,
): ObservationBody {
  const Decoder = document.hatanaka ? HatanakaDecoder : PlainDecoder;
  const decoder = new Decoder(lines, Number(document.version) < 3, header.blankSystem, sloppiness);
  const lists = header.miscountedLists;
  try {
    const body = new ObservationBody(lines, header, decoder, wanted, sloppiness);
    if (!body.segments.some(({ table }) => table.epochsGpsS.length > 0))
      throw body.damage.firstFault ?? new DataError(lines, 'has a header but no observations.', 'Download it again.');
    if (lists.every(isBorneOut)) return body;
  } catch (error) {
    if (!(error instanceof DataError) || lists.length === 0) throw error;
  }
  throw miscountFault(lists.find((list) => !isBorneOut(list)) ?? lists[0]);
}

function readFile(document: GnssDocument, wanted: SignalFilter): ObservationFile {
  const { file } = document;
  const lines = document.lines();
  const header = new ObservationHeader(lines);
  const sloppiness = new Sloppiness();
  const body = readBody(document, lines, header, wanted, sloppiness);

  const segments = body.segments.filter(({ table }) => table.epochsGpsS.length > 0);
  const remarks = new Map(sloppiness.remarks());
  if (header.miscountedLists.length > 0) remarks.set('typeCount', miscountRemark(header.miscountedLists[0]));
  if (header.markerWarning) remarks.set(`marker ${header.markerName}`, header.markerWarning);
  const warnings = [...document.warnings, ...remarks.values(), ...body.damage.warnings];
  const earlyEnd = earlyEndWarning(header, body);
  if (earlyEnd) warnings.push(located(lines, earlyEnd));

  const parts = segments.map(({ station, positionEcefM, table }): Observations => {
    const { epochsGpsS, tracks, repeats } = table.toTracks();
    if (repeats > 0) warnings.push(located({ file }, `dropped ${counted(repeats, 'repeated satellite record')}.`));
    return {
      // RINEX file names begin with the station.
      station: station || basename(file).slice(0, 4).toUpperCase(),
      hasNoMarker: station === '',
      positionEcefM,
      antenna: { type: header.antenna, offsetM: header.antennaOffsetM },
      evidence: header.isSimulated ? 'simulated' : 'observed',
      sources: [file],
      epochsGpsS,
      tracks,
      warnings,
    };
  });
  return { header, stations: joinStations(parts), remarks };
}

/** Reads RINEX 2, 3 or 4 observations, plain or Hatanaka, decoding only the wanted signals. */
export function parseObservationFile(document: GnssDocument, wanted: SignalFilter = isGpsL1L2): ObservationFile {
  try {
    return readFile(document, wanted);
  } catch (error) {
    if (!(error instanceof NeedsPlainDecoder)) throw error;
    return withoutWasm(() => readFile(document, wanted));
  }
}
