import { formatGpsTime } from '../../core/time.js';
import { csvNumber, csvText } from '../../formats/csv.js';
import { computeRotec, type Rotec } from '../../tec/rotec.js';
import { ROTEC_SETTINGS } from '../../tec/settings.js';
import { summariseRecords } from '../../tec/summary.js';
import type { Arguments, Command } from '../command.js';
import { say, sayWarnings } from '../output.js';
import { writeResult } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { readInputs, STATION_FLAGS, STATION_USAGE } from '../station-command.js';
import { rowsByTime } from '../time-order.js';

const HEADER =
  'time,station,satellite,arc,elevation_deg,azimuth_deg,ipp_lat_deg,ipp_lon_deg,dvtec_tecu_min,rotec_tecu_min,evidence';

function* csvLines(results: readonly Rotec[]): Generator<string> {
  yield `${HEADER}\n`;
  for (const { station, evidence, intervalS, arcs } of results) {
    const name = csvText(station);
    for (const [arc, row] of rowsByTime(arcs)) {
      const angles = [arc.elevationDeg, arc.azimuthDeg, arc.ippLatDeg, arc.ippLonDeg].map((column) =>
        csvNumber(column[row], 3),
      );
      const rates = [arc.dvtecTecuMin, arc.rotecTecuMin].map((column) => csvNumber(column[row], 4));
      yield `${formatGpsTime(arc.timeGpsS[row], intervalS < 1)},${name},${arc.satellite},${arc.arc},${angles},${rates},${evidence}\n`;
    }
  }
}

export const command: Command = {
  usage: STATION_USAGE,
  details: `The files of each station are joined. Times are GPS time. The CSV has the columns\n${HEADER}`,
  files: [1, Number.POSITIVE_INFINITY],
  flags: { ...STATION_FLAGS, ...flagsOf(ROTEC_SETTINGS) },
  async run(args: Arguments): Promise<void> {
    const settings = settingsFrom(ROTEC_SETTINGS, args);
    const { stations, orbits } = readInputs(args);
    const results = stations.map((observations) => computeRotec(observations, orbits, settings));
    sayWarnings(results);
    for (const rotec of results) say(summariseRecords(rotec));
    await writeResult(args, csvLines(results));
  },
};
