import type { Ephemeris } from '../../core/orbit-records.js';
import { WEEK_S } from '../../core/time.js';
import { END_OF_HEADER } from './header-record.js';
import { GPS_RECORD, NAVIGATION_FIELD_WIDTH, type NavigationField } from './navigation-layout.js';
import { calendarFields, headerLine, simulatedOpening, twoDigits } from './write-header.js';

function exponential(value: number): string {
  const [mantissa, exponent] = value.toExponential(12).split('e');
  return `${mantissa}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`.padStart(NAVIGATION_FIELD_WIDTH);
}

function record(ephemeris: Ephemeris): string {
  const referenceSecondOfWeek = ephemeris.referenceTimeGpsS % WEEK_S;
  const values: Record<NavigationField, number> = {
    ...ephemeris,
    referenceSecondOfWeek,
    week: Math.floor(ephemeris.referenceTimeGpsS / WEEK_S),
    codesOnL2: 1,
    l2DataFlag: 0,
    accuracyM: 2,
    issueOfClock: ephemeris.issueOfData,
    transmissionSecondOfWeek: referenceSecondOfWeek - ephemeris.fitIntervalS / 2,
    fitIntervalH: ephemeris.fitIntervalS / 3600,
  };
  const { fields, seconds } = calendarFields(ephemeris.clockTimeGpsS);
  const time = [...fields, seconds].map(twoDigits).join(' ');
  const lines = GPS_RECORD.map((names) => names.map((name) => (name ? exponential(values[name]) : time)).join(''));
  return `${ephemeris.satellite} ${lines.join('\n    ')}\n`;
}

/** The simulator's broadcast messages as RINEX 3.04 text, piece by piece. */
export function* simulatedNavigationText(ephemerides: readonly Ephemeris[]): Generator<string> {
  yield simulatedOpening('N: GNSS NAV DATA', ephemerides[0].clockTimeGpsS) + headerLine('', END_OF_HEADER);
  for (const ephemeris of ephemerides) yield record(ephemeris);
}
