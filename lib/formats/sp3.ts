import { counted, DataError, faultOf, located } from '../core/errors.js';
import type { OrbitNode, OrbitRecords } from '../core/orbit-records.js';
import { calendarToGpsS, offsetToGpsS } from '../core/time.js';
import { DamageLog } from './damage.js';
import type { GnssDocument } from './document.js';
import type { Lines } from './lines.js';
import { satelliteAt, satelliteOfKey } from './satellite-id.js';

function readEpochGpsS(lines: Lines, timeSystem: string): number {
  const tagS = calendarToGpsS(
    lines.number(3, 7),
    lines.number(7, 10),
    lines.number(10, 13),
    lines.number(13, 16),
    lines.number(16, 19),
    lines.tryNumber(19, 31),
  );
  if (Number.isNaN(tagS)) throw lines.fault('an SP3 epoch line has no valid date.');
  return tagS + offsetToGpsS(timeSystem, tagS);
}

/** Undefined for 0 0 0, which is how SP3 says that it has no position. */
function readNode(lines: Lines, timeGpsS: number): OrbitNode | undefined {
  const satellite = satelliteOfKey(satelliteAt(lines, 1, 'G'));
  const [xM, yM, zM] = [1000 * lines.number(4, 18), 1000 * lines.number(18, 32), 1000 * lines.number(32, 46)];
  const radiusM = Math.sqrt(xM * xM + yM * yM + zM * zM);
  if (radiusM === 0) return undefined;
  if (!(radiusM > 6.4e6 && radiusM < 6e7)) throw lines.fault(`the position of ${satellite} is not in Earth orbit.`);
  const clockUs = lines.tryNumber(46, 60);
  return { satellite, timeGpsS, xM, yM, zM, clockS: Math.abs(clockUs) < 999_999 ? 1e-6 * clockUs : Number.NaN };
}

/** Versions a and b leave the time system as `ccc`, and mean GPS. */
function readTimeSystem(lines: Lines): string {
  const name = lines.text(9, 12).trim();
  if (name === 'ccc' || name === '') return 'GPS';
  if (!Number.isNaN(offsetToGpsS(name, 0))) return name;
  throw lines.fault(`the time system "${name}" is unknown.`, 'Use orbits in GPS time.');
}

/** Reads the positions and clocks of an SP3 file, versions a to d. Velocities are passed over. */
export function parseSp3File(document: GnssDocument): OrbitRecords {
  const lines = document.lines();
  const damage = new DamageLog();
  const nodes: OrbitNode[] = [];
  let timeSystem: string | undefined;
  let timeGpsS = Number.NaN;
  let unknownPositions = 0;
  let hasEnded = false;

  const readLine = (): void => {
    const mark = String.fromCharCode(lines.byteAt(0));
    if (mark === '*') {
      hasEnded = false;
      // If the date is damaged, its positions must not fall to the epoch before.
      timeGpsS = Number.NaN;
      timeGpsS = readEpochGpsS(lines, timeSystem ?? 'GPS');
    } else if (mark === 'P' && !Number.isNaN(timeGpsS)) {
      const node = readNode(lines, timeGpsS);
      if (node) nodes.push(node);
      else unknownPositions++;
    } else if (mark === 'E') hasEnded ||= lines.text(0, 3) === 'EOF';
  };
  while (lines.next()) {
    if (timeSystem === undefined && lines.text(0, 2) === '%c') timeSystem = readTimeSystem(lines);
    const fault = faultOf(readLine);
    if (fault) damage.note(fault, Number.isNaN(timeGpsS) ? 'Dropped that epoch.' : 'Dropped that position.');
  }
  if (nodes.length === 0) {
    throw damage.firstFault ?? new DataError(lines, 'is an SP3 file with no positions.', 'Download it again.');
  }

  const warnings = [...document.warnings, ...damage.warnings];
  if (!hasEnded) warnings.push(located(lines, 'the file is cut short: it has no EOF line. Kept the whole positions.'));
  if (unknownPositions > 0) {
    warnings.push(located(document, `marks ${counted(unknownPositions, 'position')} as unknown.`));
  }
  return { source: document.file, ephemerides: [], nodes, warnings };
}
