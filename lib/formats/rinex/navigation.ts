import { DataError, faultOf } from '../../core/errors.js';
import type { Ephemeris, OrbitRecords, StateMessage } from '../../core/orbit-records.js';
import { BEIDOU_LAG_S } from '../../core/systems.js';
import { calendarToGpsS, offsetToGpsS, WEEK_S } from '../../core/time.js';
import { DamageLog } from '../damage.js';
import type { GnssDocument } from '../document.js';
import type { Lines } from '../lines.js';
import { satelliteKey, satelliteOfKey } from '../satellite-id.js';
import { fullYear, readHeader, SIMULATED_COMMENT } from './header-record.js';
import { readFields } from './navigation-fields.js';
import { GPS_RECORD, type NavigationField } from './navigation-layout.js';

/** The wanted messages of a navigation file, and a count of the others. */
export interface NavigationFile extends OrbitRecords {
  /** By constellation letter: the orbit records that were passed over. */
  readonly otherRecords: Readonly<Record<string, number>>;
}

const NORMAL_FIT_H = 4;
const LONGEST_FIT_H = 146;
/** GLONASS sends a message every half hour. */
const STATE_FIT_S = 3600;
const STATE_FIELDS = 16;
/** RINEX 4's names for the kinds of message that have the layouts below. */
const KINDS = /^(LNAV|INAV|FNAV|D1|D2|FDMA)$/;
/** RINEX 2's file types. Those of the later constellations were never fixed, and some writers give them all as N. */
const RINEX2_SYSTEMS: Readonly<Record<string, string>> = {
  N: 'G',
  G: 'R',
  H: 'S',
  E: 'E',
  L: 'E',
  J: 'J',
  C: 'C',
  I: 'I',
};
const SYSTEM_WORDS = Object.entries({
  R: /GLONASS/,
  E: /GALILEO/,
  C: /BEIDOU|BDS|COMPASS/,
  J: /QZS/,
  I: /IRNSS|NAVIC/,
  S: /SBAS/,
});

/** The one constellation that the version line of a navigation file names. Undefined for a mixed file. */
export function systemOfNavigation(versionLine: Lines): string | undefined {
  const text = versionLine.text(20, 60).toUpperCase().padEnd(40);
  if (/^M|MIXED/.test(text.slice(20))) return undefined;
  const named = SYSTEM_WORDS.find(([, word]) => word.test(text))?.[0] ?? /^([GRECJIS])\b/.exec(text.slice(20))?.[1];
  if (versionLine.tryNumber(0, 9) >= 3) return named;
  return text[0] === 'N' ? (named ?? 'G') : (RINEX2_SYSTEMS[text[0]] ?? named ?? text[0]);
}

/** Whether a record begins with its constellation's letter, as from RINEX 3 on, and in 2.12 for the later ones. */
function hasLetter(lines: Lines): boolean {
  return lines.byteAt(0) >= 0x41;
}

function hasText(lines: Lines, column: number, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (lines.byteAt(column + i) !== text.charCodeAt(i)) return false;
  return true;
}

function readClockTimeGpsS(lines: Lines, yearColumn: number): number {
  const at = yearColumn + (lines.isBlank(yearColumn + 3, yearColumn + 4) ? 3 : 5);
  const timeGpsS = calendarToGpsS(
    fullYear(lines.tryNumber(yearColumn, at)),
    lines.tryNumber(at, at + 3),
    lines.tryNumber(at + 3, at + 6),
    lines.tryNumber(at + 6, at + 9),
    lines.tryNumber(at + 9, at + 12),
    lines.tryNumber(at + 12, yearColumn + 20),
  );
  if (Number.isNaN(timeGpsS)) throw lines.fault('a navigation record has no valid date.');
  return timeGpsS;
}

const FIELD_NAMES = GPS_RECORD.flat();
/** By name: the place of a field among all those of a record. */
const PLACE = Object.fromEntries(FIELD_NAMES.map((name, place) => [name, place])) as Record<NavigationField, number>;

/** A record's satellite, its time as written, and its numbers. */
function readRecordOf(
  lines: Lines,
  system: string,
  count: number,
): { satellite: string; tagS: number; fields: Float64Array } {
  const numberColumn = hasLetter(lines) ? 1 : 0;
  const key = satelliteKey(system.charCodeAt(0), lines.byteAt(numberColumn), lines.byteAt(numberColumn + 1));
  if (key < 0) throw lines.fault('a navigation record should start here, but the line names no satellite.');
  return {
    satellite: satelliteOfKey(key),
    tagS: readClockTimeGpsS(lines, numberColumn + 2),
    fields: readFields(lines, numberColumn + 3, count),
  };
}

function readState(lines: Lines): StateMessage {
  const place = { file: lines.file, line: lines.line };
  const { satellite, tagS, fields } = readRecordOf(lines, 'R', STATE_FIELDS);
  const [positionM, velocityMS, accelerationMS2] = [4, 5, 6].map((first) =>
    [0, 4, 8].map((axis) => 1000 * fields[first + axis]),
  );
  if (!(Math.abs(Math.hypot(...positionM) - 25.5e6) < 1e6 && Math.hypot(...velocityMS) < 6000))
    throw new DataError(place, 'a navigation record describes no possible GLONASS orbit.', 'Download the file again.');
  const referenceTimeGpsS = tagS + offsetToGpsS('GLO', tagS);
  return {
    satellite,
    referenceTimeGpsS,
    clockBiasS: fields[1],
    health: fields[7],
    fitIntervalS: STATE_FIT_S,
    positionM,
    velocityMS,
    accelerationMS2,
  };
}

/** Galileo and BeiDou have GPS's layout in all that an orbit needs. */
function readEphemeris(lines: Lines, system: string): Ephemeris {
  const place = { file: lines.file, line: lines.line };
  const { satellite, tagS, fields } = readRecordOf(lines, system, FIELD_NAMES.length);
  const lagS = system === 'C' ? BEIDOU_LAG_S : 0;
  const referenceSecondOfWeek = fields[PLACE.referenceSecondOfWeek];
  const fitIntervalH = system === 'G' ? fields[PLACE.fitIntervalH] : 0;
  const sqrtAxis = fields[PLACE.sqrtSemiMajorAxisSqrtM];
  const eccentricity = fields[PLACE.eccentricity];
  const isInWeek = referenceSecondOfWeek >= 0 && referenceSecondOfWeek <= WEEK_S;
  if (!(sqrtAxis > 4000 && sqrtAxis < 7000 && eccentricity >= 0 && eccentricity < 0.5 && isInWeek)) {
    throw new DataError(place, 'a navigation record describes no possible orbit.', 'Download the file again.');
  }
  // The week comes from the record's date, because writers disagree on the week field: some give it modulo 1024,
  // and some give the week of transmission.
  const week = Math.round((tagS - referenceSecondOfWeek) / WEEK_S);
  // Written out, so that all messages have one shape, which keeps the orbit computation fast.
  return {
    satellite,
    clockTimeGpsS: tagS + lagS,
    clockBiasS: fields[PLACE.clockBiasS],
    clockDriftSPerS: fields[PLACE.clockDriftSPerS],
    clockDriftRateSPerS2: fields[PLACE.clockDriftRateSPerS2],
    referenceTimeGpsS: week * WEEK_S + referenceSecondOfWeek + lagS,
    issueOfData: fields[PLACE.issueOfData],
    sqrtSemiMajorAxisSqrtM: fields[PLACE.sqrtSemiMajorAxisSqrtM],
    eccentricity: fields[PLACE.eccentricity],
    meanAnomalyRad: fields[PLACE.meanAnomalyRad],
    meanMotionDifferenceRadS: fields[PLACE.meanMotionDifferenceRadS],
    perigeeRad: fields[PLACE.perigeeRad],
    inclinationRad: fields[PLACE.inclinationRad],
    inclinationRateRadS: fields[PLACE.inclinationRateRadS],
    nodeRad: fields[PLACE.nodeRad],
    nodeRateRadS: fields[PLACE.nodeRateRadS],
    cucRad: fields[PLACE.cucRad],
    cusRad: fields[PLACE.cusRad],
    crcM: fields[PLACE.crcM],
    crsM: fields[PLACE.crsM],
    cicRad: fields[PLACE.cicRad],
    cisRad: fields[PLACE.cisRad],
    groupDelayS: fields[PLACE.groupDelayS],
    health: fields[PLACE.health],
    // Some writers put a flag of 0 or 1 here, and not hours.
    fitIntervalS: 3600 * (fitIntervalH > NORMAL_FIT_H && fitIntervalH <= LONGEST_FIT_H ? fitIntervalH : NORMAL_FIT_H),
  };
}

/** Reads some constellations' broadcast messages from a RINEX 2, 3 or 4 navigation file, mixed or not. */
export function parseNavigationFile(document: GnssDocument, systems = 'G'): NavigationFile {
  const lines = document.lines();
  const major = Math.floor(Number(document.version));
  let rinex2System = systemOfNavigation(lines) ?? 'G';
  let isSimulated = false;
  const skipHeader = (): void =>
    readHeader(lines, ['COMMENT'], ({ content }) => {
      isSimulated ||= content.startsWith(SIMULATED_COMMENT);
    });
  skipHeader();

  const damage = new DamageLog();
  const ephemerides: Ephemeris[] = [];
  const states: StateMessage[] = [];
  const otherRecords: Record<string, number> = {};
  const readRecord = (): void => {
    // Files joined end to end have a new header in the middle.
    if (hasText(lines, 60, 'RINEX VERSION')) {
      rinex2System = systemOfNavigation(lines) ?? 'G';
      skipHeader();
    }
    // Other constellations' records vary in length, so their further lines are known by their indent.
    if (lines.isBlank(0, 2) || hasText(lines, 60, 'END')) return;
    // RINEX 4 announces each record, and has others than orbits.
    if (major === 4 && !hasText(lines, 0, '> EPH')) return;
    const system =
      major === 2 && !hasLetter(lines) ? rinex2System : String.fromCharCode(lines.byteAt(major === 4 ? 6 : 0));
    if (
      !systems.includes(system) ||
      !'GERC'.includes(system) ||
      (major === 4 && !KINDS.test(lines.text(10, 14).trim()))
    ) {
      if (system < 'A' || system > 'Z') throw lines.fault('a navigation record names no constellation.');
      otherRecords[system] = (otherRecords[system] ?? 0) + 1;
      return;
    }
    if (major === 4) lines.advance();
    if (system === 'R') states.push(readState(lines));
    else ephemerides.push(readEphemeris(lines, system));
  };

  while (lines.next()) {
    // Most lines of a mixed file are further lines of a record that is not wanted.
    if (lines.isBlank(0, 2) && !hasText(lines, 60, 'RINEX VERSION')) continue;
    const opened = lines.bookmark();
    const fault = faultOf(readRecord);
    if (!fault) continue;
    damage.note(fault, `${lines.isLast ? 'The file is cut short. ' : ''}Dropped the record of line ${opened.line}.`);
    lines.returnTo(opened);
  }
  if (ephemerides.length + states.length === 0 && Object.keys(otherRecords).length === 0) {
    throw damage.firstFault ?? new DataError(lines, 'has a header but no orbit records.', 'Download it again.');
  }
  const warnings = [...document.warnings, ...damage.warnings];
  return { source: document.file, isSimulated, ephemerides, states, nodes: [], otherRecords, warnings };
}
