import { hasBothPhases } from '../arcs/preconditions.js';
import { groupBy } from '../core/columns.js';
import type { Vector3 } from '../core/geodesy.js';
import type { Observations } from '../core/observations.js';
import { messagesOf, type OrbitRecords } from '../core/orbit-records.js';
import { commonestStepS, formatGpsTime } from '../core/time.js';
import type { GnssDocument } from '../formats/document.js';
import { parseNavigationFile } from '../formats/rinex/navigation.js';
import { ALL_SYSTEMS } from '../formats/rinex/observation-header.js';
import { isGpsL1L2, parseObservationFile } from '../formats/rinex/observations.js';
import { systemNames } from '../formats/satellite-id.js';
import { parseSp3File } from '../formats/sp3.js';
import { type Input, openInput } from './read.js';
import { parseBiasFile, parseGlobalMaps } from './read-biases.js';
import { parseIndexDocument, spanOfIndices } from './read-indices.js';

/** What a file holds. A field that does not apply to its kind, or that the file does not give, is null. */
export interface Inspection {
  readonly file: string;
  readonly kind: GnssDocument['kind'];
  readonly version: string;
  /** Outermost first. */
  readonly compression: readonly string[];
  readonly evidence: Observations['evidence'];
  readonly station: string | null;
  readonly positionEcefM: Vector3 | null;
  readonly receiver: string | null;
  readonly antenna: string | null;
  /** For a navigation file, the number of different reference times of its GPS messages. */
  readonly epochs: number | null;
  /** GPS time. */
  readonly span: { readonly first: string; readonly last: string } | null;
  readonly intervalS: number | null;
  /** By constellation letter. */
  readonly satellites: Readonly<Record<string, number>>;
  readonly signals: Readonly<Record<string, readonly string[]>> | null;
  readonly warnings: readonly string[];
}

type Contents = Omit<Inspection, 'file' | 'kind' | 'version' | 'compression'>;

const NO_STATION = { station: null, positionEcefM: null, receiver: null, antenna: null };

function coverage(
  times: Iterable<number>,
  satellites: Iterable<string>,
): Pick<Contents, 'epochs' | 'span' | 'intervalS' | 'satellites'> {
  const timesGpsS = Float64Array.from(new Set(times)).sort();
  const systems = groupBy([...new Set(satellites)].sort(), (satellite) => satellite[0]);
  const last = timesGpsS.at(-1);
  return {
    epochs: timesGpsS.length,
    span: last === undefined ? null : { first: formatGpsTime(timesGpsS[0]), last: formatGpsTime(last) },
    intervalS: commonestStepS(timesGpsS) ?? null,
    satellites: Object.fromEntries([...systems].map(([system, members]) => [system, members.length])),
  };
}

function observationContents(document: GnssDocument): Contents {
  // The phases of the other constellations are decoded only so that their satellites can be counted.
  const { header, stations } = parseObservationFile(
    document,
    (system, code) => isGpsL1L2(system, code) || code[0] === 'L',
  );
  const tracks = stations.flatMap((station) => station.tracks);
  const covered = coverage(
    stations.flatMap((station) => [...station.epochsGpsS]),
    tracks.map((track) => track.satellite),
  );
  const systems = [...Object.keys(covered.satellites), ...header.types.keys()].filter(
    (system) => system !== ALL_SYSTEMS,
  );
  const warnings = [...new Set(stations.flatMap((station) => station.warnings))];
  if (stations.some((station) => !station.positionEcefM))
    warnings.push('There is no station position: use --position.');
  if (!tracks.some((track) => track.satellite[0] === 'G' && hasBothPhases(track)))
    warnings.push('No GPS satellite has phases on both L1 and L2, which TEC needs.');
  return {
    evidence: stations[0].evidence,
    station: stations.map(({ station }) => station).join(', '),
    positionEcefM: stations[0].positionEcefM ?? null,
    receiver: header.receiver || null,
    antenna: header.antenna || null,
    ...covered,
    signals: Object.fromEntries(systems.map((system) => [system, header.typesOf(system) ?? []])),
    warnings,
  };
}

function orbitContents({ nodes, warnings, isSimulated, ...records }: OrbitRecords): Contents {
  const ephemerides = messagesOf(records);
  const times = [...ephemerides.map((message) => message.referenceTimeGpsS), ...nodes.map((node) => node.timeGpsS)];
  const covered = coverage(
    times,
    [...ephemerides, ...nodes].map((record) => record.satellite),
  );
  const evidence = isSimulated ? 'simulated' : 'observed';
  return {
    evidence,
    ...NO_STATION,
    ...covered,
    intervalS: nodes.length > 0 ? covered.intervalS : null,
    signals: null,
    warnings,
  };
}

function navigationContents(document: GnssDocument): Contents {
  const file = parseNavigationFile(document, 'GERC');
  const others = Object.entries(file.otherRecords).map(([system, count]) => `${count} of ${systemNames(system)}`);
  const note = others.length > 0 ? [`Records of kinds that are not read: ${others.join(', ')}.`] : [];
  return orbitContents({ ...file, warnings: [...file.warnings, ...note] });
}

/** Biases and indices have a span, but no epochs. */
function productContents(document: GnssDocument): Contents {
  const indices = document.kind === 'indices' ? parseIndexDocument(document) : undefined;
  const biases = indices ? [] : parseBiasFile(document);
  if (document.kind === 'ionex') parseGlobalMaps(document);
  const times = indices ? (spanOfIndices(indices) ?? []) : biases.flatMap((bias) => [bias.fromGpsS, bias.toGpsS]);
  const { span, satellites } = coverage(
    times.filter(Number.isFinite),
    biases.map((bias) => bias.satellite),
  );
  const warnings = indices?.warnings ?? document.warnings;
  return {
    evidence: 'observed',
    ...NO_STATION,
    epochs: null,
    span,
    intervalS: null,
    satellites,
    signals: null,
    warnings,
  };
}

function contentsOf(document: GnssDocument): Contents {
  if (document.kind === 'observation') return observationContents(document);
  if (document.kind === 'navigation') return navigationContents(document);
  return document.kind === 'sp3' ? orbitContents(parseSp3File(document)) : productContents(document);
}

/** Reads a file of any kind that we know to its end and says what is in it. A zip archive gives one result per file. */
export function inspectFile(input: Input): Inspection[] {
  return openInput(input).map((document) => {
    const { file, kind, version, hatanaka } = document;
    const compression = [...document.compression, ...(hatanaka ? [`Hatanaka ${hatanaka}`] : [])];
    return { file, kind, version, compression, ...contentsOf(document) };
  });
}
