import { counted } from '../../core/errors.js';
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
import { summariseRecords } from '../../tec/summary.js';
import { computeDtec, DTEC_SETTINGS, type Dtec, whyNoDtec } from '../../waves/dtec.js';
import type { Arguments, Command } from '../command.js';
import { ratesOfEach, STEP_SETTINGS } from '../network-command.js';
import { say, sayWarnings } from '../output.js';
import { writeTable } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { readInputs, requireRows, STATION_FLAGS, STATION_USAGE } from '../station-command.js';
import { rowsByTime } from '../time-order.js';

function columnsOf(withMilliseconds = false): Column[] {
  return [
    timeColumn(withMilliseconds),
    ...['station', 'satellite'].map(textColumn),
    ...numberColumns(3, 'elevation_deg', 'ipp_lat_deg', 'ipp_lon_deg'),
    ...numberColumns(4, 'dtec_tecu'),
    countColumn('edge'),
    textColumn('evidence'),
  ];
}

function* rowsOf(results: readonly Dtec[], keepsEdges: boolean): Generator<Row> {
  for (const { station, evidence, arcs } of results) {
    for (const [arc, row] of rowsByTime(arcs)) {
      const { timeGpsS, satellite, elevationDeg, ippLatDeg, ippLonDeg, dtecTecu, isEdge } = arc;
      if (keepsEdges || !isEdge[row])
        yield [
          timeGpsS[row],
          station,
          satellite,
          elevationDeg[row],
          ippLatDeg[row],
          ippLonDeg[row],
          dtecTecu[row],
          isEdge[row],
          evidence,
        ];
    }
  }
}

function describe(dtec: Dtec, keepsEdges: boolean): string {
  const edges = dtec.arcs.reduce((sum, { isEdge }) => sum + isEdge.reduce((own, flag) => own + flag, 0), 0);
  const fate = keepsEdges ? 'marked as edge' : 'left out; --keep-edges keeps them';
  return `${summariseRecords(dtec)} Of those used, ${edges} lie near the end of an arc, and are ${fate}. Bridged ${counted(dtec.bridges, 'gap')}.`;
}

export const command: Command = {
  usage: STATION_USAGE,
  details: `Detrended TEC, mapped to the vertical. The table has the columns\n${headerOf(columnsOf())}`,
  files: [1, Number.POSITIVE_INFINITY],
  flags: {
    ...STATION_FLAGS,
    ...flagsOf(DTEC_SETTINGS),
    'keep-edges': { help: 'Also write the rows near the ends of arcs, which are less sure, with edge 1' },
    ...flagsOf(STEP_SETTINGS),
  },
  async run(args: Arguments): Promise<void> {
    const [settings, own] = [settingsFrom(STEP_SETTINGS, args), settingsFrom(DTEC_SETTINGS, args)];
    const rotecs = ratesOfEach(readInputs(args), settings);
    const [results, keepsEdges] = [rotecs.map((rotec) => computeDtec(rotec, own)), args.flags.has('keep-edges')];
    sayWarnings(results);
    for (const dtec of results) say(describe(dtec, keepsEdges));
    const causeOf = (i: number): Parameters<typeof noRows>[1] =>
      rotecs[i].arcs.length > 0 ? whyNoDtec(results[i]) : whyNoArcs(rotecs[i]);
    requireRows(results.map((dtec, i) => (dtec.arcs.length > 0 ? undefined : noRows(dtec, causeOf(i)))));
    await writeTable(args, {
      columns: columnsOf(results.some(({ intervalS }) => intervalS < 1)),
      rows: rowsOf(results, keepsEdges),
    });
  },
};
