import { hasBothPhases } from '../../arcs/preconditions.js';
import { messagesOf, type OrbitRecords } from '../../core/orbit-records.js';
import type { GnssDocument } from '../../formats/document.js';
import { parseNavigationFile } from '../../formats/rinex/navigation.js';
import { ALL_SYSTEMS } from '../../formats/rinex/observation-header.js';
import { isGpsL1L2, parseObservationFile } from '../../formats/rinex/observations.js';
import { systemNames } from '../../formats/satellite-id.js';
import { parseSp3File } from '../../formats/sp3.js';
import { parseBiasFile, parseGlobalMaps } from '../read-biases.js';
import { type Contents, coverage, NOTHING } from './contents.js';
import { indexContents } from './indices.js';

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
    warnings.push('There is no station position. It will be found from the codes, unless you give --position.');
  if (!tracks.some(hasBothPhases))
    warnings.push('No satellite has phases on both L1 and L2, or on another pair of carriers, which TEC needs.');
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
    ...NOTHING,
    evidence,
    ...covered,
    intervalS: nodes.length > 0 ? covered.intervalS : null,
    warnings,
  };
}

function navigationContents(document: GnssDocument): Contents {
  const file = parseNavigationFile(document, 'GERC');
  const others = Object.entries(file.otherRecords).map(([system, count]) => `${count} of ${systemNames(system)}`);
  const note = others.length > 0 ? [`Records of kinds that are not read: ${others.join(', ')}.`] : [];
  return orbitContents({ ...file, warnings: [...file.warnings, ...note] });
}

/** Biases have a span, but no epochs. */
function biasContents(document: GnssDocument): Contents {
  const biases = parseBiasFile(document);
  if (document.kind === 'ionex') parseGlobalMaps(document);
  const { span, satellites } = coverage(
    biases.flatMap((bias) => [bias.fromGpsS, bias.toGpsS]).filter(Number.isFinite),
    biases.map((bias) => bias.satellite),
  );
  return { ...NOTHING, span, satellites, warnings: document.warnings };
}

export function documentContents(document: GnssDocument): Contents {
  if (document.kind === 'observation') return observationContents(document);
  if (document.kind === 'navigation') return navigationContents(document);
  if (document.kind === 'indices') return indexContents(document);
  return document.kind === 'sp3' ? orbitContents(parseSp3File(document)) : biasContents(document);
}
