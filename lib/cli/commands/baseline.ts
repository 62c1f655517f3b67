import { readObservations, readOrbits } from '../../archive/read.js';
import { readAntennas } from '../../archive/read-antennas.js';
import { counted } from '../../core/errors.js';
import {
  type Column,
  countColumn,
  headerOf,
  numberColumns,
  type ResultTable,
  textColumn,
  timeColumn,
} from '../../formats/result-table.js';
import { type Baseline, computeBaseline } from '../../positioning/baseline.js';
import { explainNoEpochs, MIN_SATELLITES } from '../../positioning/no-epochs.js';
import { type PositionErrors, positionErrors } from '../../positioning/position-errors.js';
import { unusablePair } from '../../positioning/refusals.js';
import { BASELINE_SETTINGS, ERROR_SETTINGS } from '../../positioning/settings.js';
import { COMPONENTS, summariseErrors } from '../../positioning/summary.js';
import type { Arguments, Command } from '../command.js';
import { say, sayWarnings } from '../output.js';
import { positionFrom } from '../position-flag.js';
import { writeTable } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { FILE_FLAGS, orbitFilesOf } from '../station-command.js';

function columnsOf(hasFractions: boolean): Column[] {
  return [
    timeColumn(hasFractions),
    ...numberColumns(4, ...COMPONENTS.map((name) => `${name}_m`)),
    ...numberColumns(2, 'pdop'),
    countColumn('satellites'),
    ...numberColumns(2, 'rdop'),
    textColumn('evidence'),
  ];
}

function tableOf(errors: PositionErrors): ResultTable {
  const { timeGpsS, pdop, satellites, rdop, evidence } = errors;
  const rows = Array.from(timeGpsS, (time, row) => {
    const metres = COMPONENTS.map((name) => errors[`${name}M`][row]);
    return [time, ...metres, pdop[row], satellites[row], rdop[row], evidence];
  });
  return { columns: columnsOf(timeGpsS.some((time) => !Number.isInteger(time))), rows };
}

function describeCounts({ arcs, slips, fixedPercent, epochsGpsS }: Baseline, { counts }: PositionErrors): string {
  const [fixed, doubtful, short] = ['fixed', 'doubtful', 'short'].map(
    (fate) => arcs.filter((arc) => arc.fate === fate).length,
  );
  return [
    `Fixed ${fixed} of ${counted(arcs.length, 'arc')}, with ${fixedPercent.toFixed(1)} % of the records; left out ${doubtful} in doubt and ${short} too short; ${counted(slips, 'slip')}.`,
    `Solved ${counts.solved} of ${counted(epochsGpsS.length, 'common epoch')}; ${counts.tooFewSatellites} had under ${MIN_SATELLITES} fixed satellites, and ${counts.poorGeometry} too high a PDOP.`,
  ].join('\n');
}

function describeErrors(errors: PositionErrors): string {
  const summary = summariseErrors(errors);
  const parts = COMPONENTS.map(
    (name) => `${name} ${(1000 * summary[name].sigmaM).toFixed(1)} mm (${summary[name].ppm.toFixed(2)} ppm)`,
  );
  return errors.counts.solved > 1 ? `Sigma: ${parts.join(', ')}.` : 'One epoch gives no sigma.';
}

export const command: Command = {
  usage: 'REF ROVER --nav FILE [--antex FILE] [options]',
  details: `The error of the rover's L1 position that is due to the ionosphere alone. The table has the columns\n${headerOf(columnsOf(false))}`,
  files: [2, 2],
  flags: {
    ...FILE_FLAGS,
    position: {
      value: 'X,Y,Z',
      help: "The reference's position, in place of the header's: X,Y,Z in metres, or LAT,LON,HEIGHT",
    },
    'rover-position': { value: 'X,Y,Z', help: "The rover's: X,Y,Z in metres, or LAT,LON,HEIGHT" },
    antex: { value: 'FILE', help: 'Antenna calibrations' },
    ...flagsOf({ ...BASELINE_SETTINGS, ...ERROR_SETTINGS }),
  },
  async run(args: Arguments): Promise<void> {
    const [settings, limits] = [settingsFrom(BASELINE_SETTINGS, args), settingsFrom(ERROR_SETTINGS, args)];
    const orbitFiles = orbitFilesOf(args);
    const ends = ['position', 'rover-position'].map((flag, i) =>
      readObservations(args.files[i], { positionEcefM: positionFrom(args, flag) }),
    );
    const [antex] = args.flags.get('antex') ?? [];
    const baseline = computeBaseline(ends[0], ends[1], readOrbits(orbitFiles), {
      ...settings,
      antennas: antex ? readAntennas(antex) : undefined,
    });
    const errors = positionErrors(baseline, limits);
    sayWarnings([baseline]);
    say(
      `${baseline.station} (${baseline.evidence}): ${baseline.lengthKm.toFixed(3)} km towards ${baseline.azimuthDeg.toFixed(0)}°.`,
    );
    say(describeCounts(baseline, errors));
    if (errors.counts.solved === 0) {
      const { reason, remedy } = explainNoEpochs(baseline, errors.counts.poorGeometry);
      throw unusablePair(ends, reason, remedy);
    }
    say(describeErrors(errors));
    await writeTable(args, tableOf(errors));
  },
};
