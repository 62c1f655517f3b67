import { counted, DataError } from '../../core/errors.js';
import { describeSources } from '../../core/observations.js';
import { countColumn, headerOf, numberColumns, type Row, textColumn, timeColumn } from '../../formats/result-table.js';
import type { Rotec } from '../../tec/rotec.js';
import { summariseRecords } from '../../tec/summary.js';
import { warningsForWaves } from '../../waves/dtec.js';
import { WAVE_SETTINGS, WAVE_SHELL, type WaveMeasurement, type WaveVelocity } from '../../waves/records.js';
import { describeWaves } from '../../waves/summary.js';
import { measureWaves } from '../../waves/velocity.js';
import type { Arguments, Command } from '../command.js';
import { ratesOfEach, STEP_SETTINGS } from '../network-command.js';
import { say, sayWarnings } from '../output.js';
import { writeTable } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { readInputs, STATION_FLAGS, STATION_USAGE } from '../station-command.js';

const SETTINGS = { ...STEP_SETTINGS, ...WAVE_SHELL };

/** No group has more. A window whose stations are all too far apart may. */
const MAX_NAMES = 10;

const COLUMNS = [
  timeColumn(),
  textColumn('satellite'),
  countColumn('stations'),
  ...numberColumns(1, 'speed_m_s', 'azimuth_deg', 'wavelength_km', 'period_min'),
  ...numberColumns(4, 'amplitude_tecu'),
  ...numberColumns(1, 'speed_error_m_s', 'azimuth_error_deg', 'wavelength_error_km', 'period_error_min'),
  ...numberColumns(4, 'amplitude_error_tecu'),
  textColumn('refusal'),
  countColumn('confirmed'),
  ...numberColumns(3, 'ipp_lat_deg', 'ipp_lon_deg'),
  ...['station_names', 'evidence'].map(textColumn),
];
const MEASURES = [
  ...['speedMS', 'azimuthDeg', 'wavelengthKm', 'periodMin', 'amplitudeTecu'],
  ...['speedErrorMS', 'azimuthErrorDeg', 'wavelengthErrorKm', 'periodErrorMin', 'amplitudeErrorTecu'],
] as (keyof WaveVelocity)[];

function rowOf(one: WaveMeasurement, evidence: string): Row {
  const { timeGpsS, satellite, stations, ippLatDeg, ippLonDeg } = one;
  const measures = MEASURES.map((name) => (one.refusal ? Number.NaN : (one[name] as number)));
  const verdict = one.refusal ? [one.refusal, 0] : ['', Number(one.isConfirmed ?? false)];
  return [
    timeGpsS,
    satellite,
    stations.length,
    ...measures,
    ...verdict,
    ippLatDeg,
    ippLonDeg,
    stations.slice(0, MAX_NAMES).join('+'),
    evidence,
  ];
}

function unfit(rotecs: readonly Rotec[], reason: string, remedy: string): DataError {
  return new DataError({ file: describeSources(rotecs.flatMap(({ sources }) => sources)) }, reason, remedy);
}

export const command: Command = {
  usage: STATION_USAGE,
  details:
    "Needs three stations or more, some tens of kilometres apart. A window's time is its middle; a refused one has no speed.\n" +
    `The table has the columns\n${headerOf(COLUMNS)}`,
  files: [1, Number.POSITIVE_INFINITY],
  flags: { ...STATION_FLAGS, ...flagsOf(WAVE_SETTINGS), ...flagsOf(SETTINGS) },
  async run(args: Arguments): Promise<void> {
    const [settings, own] = [settingsFrom(SETTINGS, args), settingsFrom(WAVE_SETTINGS, args)];
    const rotecs = ratesOfEach(readInputs(args), { shellHeightKm: WAVE_SHELL.shellHeightKm.default, ...settings });
    sayWarnings(rotecs.map((rotec) => ({ warnings: warningsForWaves(rotec) })));
    for (const rotec of rotecs) say(summariseRecords(rotec));
    if (rotecs.length < 3)
      throw unfit(
        rotecs,
        `only ${counted(rotecs.length, 'station')} can be used, and a wave's velocity needs three stations.`,
        'Add nearby stations of the same hours.',
      );
    const waves = measureWaves(rotecs, own);
    if (waves.length === 0) {
      const windowMin = own.windowMin ?? WAVE_SETTINGS.windowMin.default;
      throw unfit(
        rotecs,
        `no three stations see one satellite unbroken for a whole window of ${windowMin} min.`,
        'Give longer files of the same hours, or lower --window-min.',
      );
    }
    say(describeWaves(waves));
    if (waves.every(({ refusal }) => refusal === 'stations too far apart'))
      say('Stations so far apart can only time long waves. If you know that none is short, raise --min-wavelength-km.');
    await writeTable(args, { columns: COLUMNS, rows: waves.map((one) => rowOf(one, rotecs[0].evidence)) });
  },
};
