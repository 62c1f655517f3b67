import { DataError } from '../../core/errors.js';
import { calendarToGpsS } from '../../core/time.js';
import { hasText, latin1Text, utf8Text } from '../../platform/bytes.js';
import { netcdfVariables, netcdfVersion } from '../netcdf/file.js';
import { type Refuse, timesOf } from '../netcdf/time.js';
import type { Variable } from '../netcdf/variable.js';
import type { IndexFormat, IndexSink, WholeFileFormat } from './sink.js';

/** The 1 to 8 Å channel in NOAA's products. Its name tells the product, and so the scale. */
const CHANNELS = [
  // Operational: up to GOES 12; and GOES 13 to 15, as measured and averaged.
  { flux: 'xl', flags: [], isTrueFlux: false },
  { flux: 'B_FLUX', flags: ['B_QUAL_FLAG'], isTrueFlux: false },
  { flux: 'B_AVG', flags: ['B_QUAL_FLAG'], isTrueFlux: false },
  // Reprocessed to science quality, and all from GOES 16 on.
  { flux: 'b_flux', flags: ['b_flags'], isTrueFlux: true },
  { flux: 'xrsb_flux', flags: ['xrsb_flag', 'xrsb_flags'], isTrueFlux: true },
];
const TIME_NAMES = ['time', 'time_tag'];
const FIRST_TRUE_SATELLITE = 16;
/** The feed has no flags. It gives this or less when the satellite does not see the Sun. */
const FEED_FLOOR_WM2 = 1.001e-9;
const OPENING_BYTES = 32_768;

function stampGpsS(text: string): number | undefined {
  const stamp = /^(\d{4})-(\d\d)-(\d\d)[ T](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?/.exec(text);
  if (!stamp) return undefined;
  const [year, month, day, hour, minute, second] = stamp.slice(1).map((field) => Number(field ?? 0));
  // A leap second stays in its minute.
  return calendarToGpsS(year, month, day, hour, minute, Math.min(59.99, second));
}

function csvReader(sink: IndexSink): (text: string) => void {
  let columns: { flux: number; flag: number; isTrueFlux: boolean } | undefined;
  return (text: string): void => {
    const fields = text.split(',').map((field) => field.trim());
    if (fields[0] === 'time_tag') {
      const channel = CHANNELS.find(({ flux }) => fields.includes(flux));
      columns = channel && {
        flux: fields.indexOf(channel.flux),
        flag: fields.findIndex((name) => channel.flags.includes(name)),
        isTrueFlux: channel.isTrueFlux,
      };
    }
    const timeGpsS = stampGpsS(text);
    if (!columns || timeGpsS === undefined) return;
    // Cut before its exponent, 1.5E-07 would be a great flare.
    const isCut = sink.lines.isUnfinished && columns.flux === fields.length - 1 && !/E-\d\d$/i.test(text);
    if (isCut) throw sink.lines.fault('the line is cut short.');
    const isFlagged = columns.flag >= 0 && sink.number(fields[columns.flag]) !== 0;
    sink.xray.add(timeGpsS, isFlagged ? Number.NaN : sink.number(fields[columns.flux]), columns.isTrueFlux);
  };
}

/** Whether each sample is good. Where flags are bits, the first mask holds those that spoil a sample. */
function goodSamples(flags: Variable | undefined): (index: number) => boolean {
  if (!flags) return () => true;
  const values = flags.read();
  const mask = /^good_(data|quality)/.test(String(flags.attribute('flag_meanings'))) && flags.attribute('flag_masks');
  return (index) => (mask ? values[index] & Number(mask) : values[index]) === 0;
}

function readNetcdf({ lines: { file, bytes }, xray }: IndexSink): void {
  const refuse: Refuse = (reason) => {
    throw new DataError({ file }, reason, 'Give a file of GOES X-ray flux as NOAA publishes it.');
  };
  const wanted = [...TIME_NAMES, ...CHANNELS.flatMap(({ flux, flags }) => [flux, ...flags])];
  const variables = netcdfVariables(file, bytes, wanted);
  const series = (names: readonly string[]): Variable | undefined =>
    variables.find(({ name, shape }) => names.includes(name) && shape.length === 1);
  const channel = CHANNELS.find(({ flux }) => series([flux])) ?? refuse('has no series of the 1 to 8 Å flux.');
  const flux = series([channel.flux]) as Variable;
  const timesGpsS = timesOf(series(TIME_NAMES) ?? refuse('has no times.'), refuse);
  if (timesGpsS.length !== flux.shape[0]) refuse('has more or fewer times than fluxes.');
  // NOAA's summaries of flares use the same names, for a few moments of each flare.
  if (variables.some(({ name }) => name === 'flare_class')) refuse('is a summary of flares, not a series of flux.');
  const units = String(flux.attribute('units') ?? 'W/m2');
  if (!/^W[ /]*m(\^|\*\*)?-?2$/.test(units)) refuse(`gives the flux in "${units}", not W/m².`);
  const [values, isGood] = [flux.read(), goodSamples(series(channel.flags))];
  const [scale, offset] = [Number(flux.attribute('scale_factor') ?? 1), Number(flux.attribute('add_offset') ?? 0)];
  const fill = flux.attribute('_FillValue');
  for (const [i, timeGpsS] of timesGpsS.entries())
    xray.add(timeGpsS, isGood(i) && values[i] !== fill ? values[i] * scale + offset : Number.NaN, channel.isTrueFlux);
}

function readFeed({ lines: { file, bytes }, xray }: IndexSink): void {
  let rows: readonly (Record<string, unknown> | null)[];
  try {
    rows = JSON.parse(utf8Text(bytes));
  } catch {
    throw new DataError({ file }, 'is JSON that is damaged or cut short.', 'Download it again.');
  }
  for (const { time_tag: time, flux, satellite, energy } of rows.map((row) => row ?? {})) {
    if (energy !== '0.1-0.8nm') continue;
    const fluxWM2 = typeof flux === 'number' && flux > FEED_FLOOR_WM2 ? flux : Number.NaN;
    xray.add(stampGpsS(String(time)) ?? Number.NaN, fluxWM2, !(Number(satellite) < FIRST_TRUE_SATELLITE));
  }
}

function isFeed(bytes: Uint8Array): boolean {
  const opening = latin1Text(bytes, 0, 2048);
  return /^\s*\[\s*\{/.test(opening) && ['"time_tag"', '"flux"', '"0.1-0.8nm"'].every((word) => opening.includes(word));
}

/** By the names of its variables, which both generations keep as plain text: NetCDF 3 in its header, after their length. */
function isXrayNetcdf(bytes: Uint8Array): boolean {
  const version = netcdfVersion(bytes);
  const has = (name: string): boolean =>
    version === 3
      ? hasText(bytes.subarray(0, OPENING_BYTES), `\0${String.fromCharCode(name.length)}${name}`)
      : name.includes('_') && hasText(bytes, name);
  return version !== undefined && CHANNELS.some(({ flux }) => has(flux));
}

export const XRAY_CSV: IndexFormat = {
  name: 'GOES X-ray flux',
  opening: new RegExp(`^time_tag,.*\\b(${CHANNELS.map(({ flux }) => flux).join('|')})\\b`, 'm'),
  reader: csvReader,
};

export const XRAY_FILES: readonly WholeFileFormat[] = [
  { name: 'GOES X-ray flux, NetCDF', matches: isXrayNetcdf, read: readNetcdf },
  { name: 'GOES X-ray flux, JSON', matches: isFeed, read: readFeed },
];
