import {
  type Column,
  countColumn,
  headerOf,
  numberColumns,
  type Row,
  textColumn,
  timeColumn,
} from '../../formats/result-table.js';
import { noRows, whyNoArcs } from '../../tec/no-rows.js';
import { computeRotec, type Rotec } from '../../tec/rotec.js';
import { ROTEC_SETTINGS } from '../../tec/settings.js';
import { summariseRecords } from '../../tec/summary.js';
import type { Arguments, Command } from '../command.js';
import { say, sayWarnings } from '../output.js';
import { writeTable } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { readInputs, requireRows, STATION_FLAGS, STATION_USAGE } from '../station-command.js';
import { rowsByTime } from '../time-order.js';

function columnsOf(withMilliseconds = false): Column[] {
  return [
    timeColumn(withMilliseconds),
    ...['station', 'satellite'].map(textColumn),
    countColumn('arc'),
    ...numberColumns(3, 'elevation_deg', 'azimuth_deg', 'ipp_lat_deg', 'ipp_lon_deg'),
    ...numberColumns(4, 'dvtec_tecu_min', 'rotec_tecu_min'),
    textColumn('evidence'),
  ];
}

function* rowsOf(results: readonly Rotec[]): Generator<Row> {
  for (const { station, evidence, arcs } of results) {
    for (const [arc, row] of rowsByTime(arcs)) {
      const columns = [
        arc.elevationDeg,
        arc.azimuthDeg,
        arc.ippLatDeg,
        arc.ippLonDeg,
        arc.dvtecTecuMin,
        arc.rotecTecuMin,
      ];
      yield [arc.timeGpsS[row], station, arc.satellite, arc.arc, ...columns.map((column) => column[row]), evidence];
    }
  }
}

export const command: Command = {
  usage: STATION_USAGE,
  details: `The files of each station are joined. Times are GPS time. The table has the columns\n${headerOf(columnsOf())}`,
  files: [1, Number.POSITIVE_INFINITY],
  flags: { ...STATION_FLAGS, ...flagsOf(ROTEC_SETTINGS) },
  async run(args: Arguments): Promise<void> {
    const settings = settingsFrom(ROTEC_SETTINGS, args);
    const { stations, orbits } = readInputs(args);
    const results = stations.map((observations) => computeRotec(observations, orbits, settings));
    sayWarnings(results);
    for (const rotec of results) say(summariseRecords(rotec));
    requireRows(results.map((rotec) => (rotec.arcs.length > 0 ? undefined : noRows(rotec, whyNoArcs(rotec)))));
    await writeTable(args, {
      columns: columnsOf(results.some(({ intervalS }) => intervalS < 1)),
      rows: rowsOf(results),
    });
  },
};
