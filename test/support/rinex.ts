// Small files written from the format's tables, with no use of the library's own writers.

export const line = (content, label) => `${content.padEnd(60)}${label}\n`;
const int = (value, width) => String(value).padStart(width);
const chunks = (list, size) =>
  Array.from({ length: Math.ceil(list.length / size) }, (_, i) => list.slice(size * i, size * (i + 1)));

export const POSITION = line('  4000000.0000   300000.0000  4940000.0000', 'APPROX POSITION XYZ');

export const types2 = (codes) =>
  chunks(codes, 9)
    .map((some, i) =>
      line(int(i === 0 ? codes.length : '', 6) + some.map((code) => int(code, 6)).join(''), '# / TYPES OF OBSERV'),
    )
    .join('');

export const types3 = (system, codes) =>
  chunks(codes, 13)
    .map((some, i) =>
      line(`${i === 0 ? system + int(codes.length, 5) : '      '} ${some.join(' ')}`, 'SYS / # / OBS TYPES'),
    )
    .join('');

export function header(version, records, { marker = 'TEST', position = POSITION, system = 'M' } = {}) {
  const opening = line(`${int(version, 9)}           OBSERVATION DATA    ${system}`, 'RINEX VERSION / TYPE');
  return opening + line(marker, 'MARKER NAME') + position + records + line('', 'END OF HEADER');
}

/** A value, `[value, flags]`, or null for a blank. */
function field(given) {
  const [value, flags = ''] = [given].flat();
  return int(value === null ? '' : value.toFixed(3), 14) + flags.padEnd(2);
}

const clock = (seconds) =>
  `${int(Math.floor(seconds / 3600), 3)}${int(Math.floor(seconds / 60) % 60, 3)}${int((seconds % 60).toFixed(7), 11)}`;

/** An epoch of 2 January. `records` are lists of fields by satellite. Trailing blanks are cut, as most writers do. */
export function epoch2(seconds, records, { flag = 0, year = '20' } = {}) {
  const satellites = Object.keys(records);
  const list = chunks(satellites, 12)
    .map((some) => some.join(''))
    .join(`\n${' '.repeat(32)}`);
  const lines = Object.values(records).flatMap((fields) =>
    chunks(fields.map(field), 5).map((some) => some.join('').trimEnd()),
  );
  return ` ${year}  1  2${clock(seconds)}  ${flag}${int(satellites.length, 3)}${list}\n${lines.join('\n')}\n`;
}

export function epoch3(seconds, records, { flag = 0 } = {}) {
  const lines = Object.entries(records).map(
    ([satellite, fields]) => `${(satellite + fields.map(field).join('')).trimEnd()}\n`,
  );
  return `> 2020 01 02${clock(seconds)}  ${flag}${int(lines.length, 3)}\n${lines.join('')}`;
}

/** An event with no date, and the header lines that go with it. */
export const event = (version, flag, records) =>
  `${(version === 2 ? '' : '>').padEnd(version === 2 ? 28 : 31)}${flag}${int(records.split('\n').length - 1, 3)}\n${records}`;

export const hatanaka = (version) =>
  line(`${version}.0                 COMPACT RINEX FORMAT`, 'CRINEX VERS   / TYPE') +
  line('test', 'CRINEX PROG / DATE');

export const navigationHeader = (version, type = 'N') =>
  line(`${int(version, 9)}           ${type}`, 'RINEX VERSION / TYPE') + line('', 'END OF HEADER');

export const fortran = (value) =>
  int(
    value
      .toExponential(12)
      .replace(/e([+-])(\d)$/, 'e$10$2')
      .replace('e', 'D'),
    19,
  );

/** A GPS record on a nearly circular orbit. The default is 2020-01-02T02:00, second 352 800 of week 2086. */
export function gpsRecord(version, options = {}) {
  const {
    prn = 5,
    date = [2020, 1, 2, 2, 0, 0],
    toe = 352_800,
    week = 2086,
    anomaly = 0.5,
    health = 0,
    write = fortran,
  } = options;
  const [year, ...rest] = date;
  const time =
    version === 2
      ? `${int(prn, 2)}${[year % 100, ...rest].map((value) => int(value, 3)).join('')}.0`
      : `G${[prn, ...date].map((value) => String(value).padStart(2, '0')).join(' ')}`;
  const rows = [
    [-1.5e-4, 2e-12, 0],
    [7, -20.5, 4.5e-9, anomaly],
    [1e-6, 0.01, 8e-6, 5153.7],
    [toe, 1e-8, -2.25, 2e-8],
    [0.96, 210, 0.75, -8e-9],
    [1e-10, 1, week, 0],
    [2, health, -1.1e-8, 7],
    [toe - 7200, options.fit ?? 4],
  ];
  return `${time}${rows.map((row) => row.map(write).join('').trimEnd()).join(`\n${' '.repeat(version === 2 ? 3 : 4)}`)}\n`;
}

/** An SP3 file of 2020-01-02 at 15 minutes. `positionsKm(seconds)` gives x, y, z by satellite id. */
export function sp3(version, epochs, positionsKm, timeSystem = 'GPS') {
  const body = Array.from({ length: epochs }, (_, i) => {
    const lines = Object.entries(positionsKm(900 * i)).map(
      ([id, xyz]) => `P${id}${[...xyz, 1].map((value) => int(value.toFixed(6), 14)).join('')}\n`,
    );
    return `*  2020  1  2${int(Math.floor(i / 4), 3)}${int(15 * (i % 4), 3)}  0.00000000\n${lines.join('')}`;
  });
  return `#${version}P2020  1  2  0  0  0.00000000${int(epochs, 8)}\n%c G  cc ${timeSystem} ccc\n%c cc cc ccc ccc\n/* test\n${body.join('')}EOF\n`;
}
