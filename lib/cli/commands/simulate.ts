import { requireFolder } from '#platform/writable';
import { readScenario, scenarioNames, writeSimulation } from '../../archive/scenarios.js';
import { counted, UsageError } from '../../core/errors.js';
import { RUN } from '../../simulation/scenario.js';
import { simulate } from '../../simulation/simulate.js';
import type { Arguments, Command } from '../command.js';
import { say } from '../output.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';

const { seed, date, startHour, durationHours, intervalS } = RUN;
const OVERRIDES = { seed, date, startHour, durationHours, intervalS };
/** A little under what the satellites of one epoch take. */
const EPOCH_BYTES = 300;

export const command: Command = {
  usage: '[--scenario NAME] [--out FOLDER] [options]',
  details:
    'Writes a RINEX 3.04 observation file and its navigation file, both labelled as simulated, and prints their\n' +
    "paths. Options replace the scenario's own values.",
  files: [0, 0],
  flags: {
    scenario: { value: 'NAME', help: `A JSON file, or one of ${scenarioNames().join(', ')} (default flare)` },
    out: { value: 'FOLDER', help: 'Where to write (default: here)' },
    ...flagsOf(OVERRIDES, false),
  },
  run(args: Arguments): void {
    const [name] = args.flags.get('scenario') ?? ['flare'];
    const [folder] = args.flags.get('out') ?? ['.'];
    const scenario = { ...readScenario(name), ...settingsFrom(OVERRIDES, args) };
    requireFolder(folder, (EPOCH_BYTES * 3600 * scenario.durationHours) / scenario.intervalS);
    const simulation = simulate(scenario);
    const { station, epochsGpsS, tracks } = simulation.observations;
    if (tracks.length === 0)
      throw new UsageError('No satellite is in view in this scenario. Lengthen it or lower the mask.');
    const files = writeSimulation(simulation, folder);
    const slips = counted(simulation.truth.slips.length, 'slip');
    say(
      `Simulated ${station}: ${counted(epochsGpsS.length, 'epoch')}, ${counted(tracks.length, 'satellite')}, ${slips}.`,
    );
    console.log(`${files.observationFile}\n${files.navigationFile}`);
  },
};
