import { DataError, located } from '../core/errors.js';
import { describeSources } from '../core/observations.js';
import { messagesOf, type OrbitRecords } from '../core/orbit-records.js';
import type { GnssDocument } from './document.js';
import { parseNavigationFile, systemOfNavigation } from './rinex/navigation.js';
import { systemNames } from './satellite-id.js';
import { parseSp3File } from './sp3.js';

/** The orbits of a broadcast or SP3 file. It may have none of the systems that were asked for. */
export interface OrbitFile extends OrbitRecords {
  /** The letters of the systems that it has orbits of. */
  readonly systems: readonly string[];
  /** Those of the records that were passed over. */
  readonly otherSystems: readonly string[];
}

/** Reads all of an SP3 file, or some systems' messages of a navigation file. */
export function parseOrbitFile(document: GnssDocument, systems = 'G'): OrbitFile {
  const described = (records: OrbitRecords, otherSystems: readonly string[]): OrbitFile => {
    const letters = new Set([...messagesOf(records), ...records.nodes].map(({ satellite }) => satellite[0]));
    return { ...records, systems: [...letters], otherSystems };
  };
  if (document.kind === 'sp3') return described(parseSp3File(document), []);
  try {
    const navigation = parseNavigationFile(document, systems);
    return described(navigation, Object.keys(navigation.otherRecords));
  } catch (error) {
    // The state of another system's file does not matter. Many have a header and nothing else.
    const own = systemOfNavigation(document.lines());
    if (!(error instanceof DataError) || !own || systems.includes(own)) throw error;
    return described({ source: document.file, ephemerides: [], nodes: [], warnings: document.warnings }, [own]);
  }
}

function sourcesOf(files: readonly OrbitFile[]): { file: string } {
  return { file: describeSources(files.map(({ source }) => source)) };
}

function contentsOf(files: readonly OrbitFile[]): string {
  return systemNames(new Set(files.flatMap((file) => [...file.systems, ...file.otherSystems])));
}

/** The error for files of which none has an orbit of the wanted systems. */
export function noWantedOrbits(files: readonly OrbitFile[], wanted: readonly string[]): DataError {
  const hasOtherGps = wanted.includes('G') && files.some(({ otherSystems }) => otherSystems.includes('G'));
  const name =
    hasOtherGps || wanted.join() === 'G' ? systemNames(wanted).replace('GPS', 'GPS LNAV') : systemNames(wanted);
  return new DataError(
    sourcesOf(files),
    `has no ${name} orbits, only other records of ${contentsOf(files)}.`,
    'Give a mixed navigation file or an SP3 file, or choose other systems with --systems.',
  );
}

/** What there is to say of files with none of the wanted systems, and of wanted systems that no file has. */
export function orbitMismatches(files: readonly OrbitFile[], wanted: readonly string[]): string[] {
  const idle = files.filter(({ systems }) => !systems.some((system) => wanted.includes(system)));
  const lacking = wanted.filter((system) => !files.some(({ systems }) => systems.includes(system)));
  const unused = `has only records of ${contentsOf(idle)}, and no orbit of the systems asked for (${systemNames(wanted)}).`;
  const leftOut = `has no orbits of ${systemNames(lacking)}, whose satellites are left out. Add a file that has them.`;
  return [
    ...(idle.length > 0 ? [located(sourcesOf(idle), unused)] : []),
    ...(lacking.length > 0 && idle.length < files.length ? [located(sourcesOf(files), leftOut)] : []),
  ];
}
