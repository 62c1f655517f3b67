import { gpsCalendar } from '../../core/time.js';
import { SIMULATED_COMMENT } from './header-record.js';

export function headerLine(content: string, label: string): string {
  return `${content.padEnd(60).slice(0, 60)}${label}\n`;
}

export function fixed(value: number, width: number, decimals: number): string {
  return value.toFixed(decimals).padStart(width);
}

/** Year, month, day, hour and minute, and the seconds apart. */
export function calendarFields(timeGpsS: number): { fields: number[]; seconds: number } {
  const date = gpsCalendar(timeGpsS);
  return {
    fields: [
      date.getUTCFullYear(),
      date.getUTCMonth() + 1,
      date.getUTCDate(),
      date.getUTCHours(),
      date.getUTCMinutes(),
    ],
    seconds: date.getUTCSeconds() + date.getUTCMilliseconds() / 1000,
  };
}

export function twoDigits(field: number): string {
  return String(field).padStart(2, '0');
}

/** The opening of a simulated RINEX 3.04 file. It is dated by its data, so that one seed always gives the same bytes. */
export function simulatedOpening(type: string, firstGpsS: number): string {
  const [year, month, day] = calendarFields(firstGpsS).fields.map(twoDigits);
  return (
    headerLine(`     3.04           ${type.padEnd(20)}G: GPS`, 'RINEX VERSION / TYPE') +
    headerLine(
      `${'ionobook'.padEnd(20)}${'simulator'.padEnd(20)}${year}${month}${day} 000000 UTC`,
      'PGM / RUN BY / DATE',
    ) +
    headerLine(SIMULATED_COMMENT, 'COMMENT')
  );
}
