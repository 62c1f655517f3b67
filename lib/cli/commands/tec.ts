import { readBiases } from '../../archive/read-biases.js';
import { UsageError } from '../../core/errors.js';
import { formatGpsTime } from '../../core/time.js';
import { csvNumber, csvText } from '../../formats/csv.js';
import { computeTec, type Tec } from '../../tec/absolute.js';
import { summariseTec } from '../../tec/absolute-summary.js';
import { checkReceiverBias, type ReceiverBiasOption } from '../../tec/receiver-bias.js';
import { TEC_SETTINGS } from '../../tec/settings.js';
import type { Arguments, Command } from '../command.js';
import { say, sayWarnings } from '../output.js';
import { writeResult } from '../result-file.js';
import { flagsOf, settingsFrom } from '../setting-flags.js';
import { BIAS_FLAG, readInputs, STATION_FLAGS } from '../station-command.js';
import { rowsByTime } from '../time-order.js';

const HEADER = 'time,station,satellite,elevation_deg,stec_tecu,vtec_tecu,azimuth_deg,ipp_lat_deg,ipp_lon_deg,evidence';

function* csvLines(results: readonly Tec[]): Generator<string> {
  yield `${HEADER}\n`;
  for (const { station, evidence, intervalS, arcs } of results) {
    const name = csvText(station);
    for (const [arc, row] of rowsByTime(arcs)) {
      const columns = [arc.elevationDeg, arc.stecTecu, arc.vtecTecu, arc.azimuthDeg, arc.ippLatDeg, arc.ippLonDeg];
      const values = columns.map((column) => csvNumber(column[row], 3));
      yield `${formatGpsTime(arc.timeGpsS[row], intervalS < 1)},${name},${arc.satellite},${values},${evidence}\n`;
    }
  }
}

function receiverBiasFrom({ flags }: Arguments, stations: number): ReceiverBiasOption | undefined {
  const [text] = flags.get('receiver-bias-ns') ?? [];
  const option = checkReceiverBias(
    '--receiver-bias-ns',
    text?.trim() && !Number.isNaN(Number(text)) ? Number(text) : text,
  );
  if (typeof option !== 'number' || stations === 1) return option;
  throw new UsageError(`--receiver-bias-ns is for one receiver, but the files hold ${stations}. Run each by itself.`);
}

export const command: Command = {
  usage: 'OBS... --nav FILE [--bias FILE] [options]',
  details: `The receiver's bias is taken from a bias file that has the station, or else estimated from the data, which\nshould then span a day. The CSV has the columns\n${HEADER}`,
  files: [1, Number.POSITIVE_INFINITY],
  flags: {
    ...STATION_FLAGS,
    ...BIAS_FLAG,
    'receiver-bias-ns': {
      value: 'N|fit',
      help: "The receiver's bias, first code less second; or fit, to estimate it even if a bias file has it",
    },
    ...flagsOf(TEC_SETTINGS),
  },
  async run(args: Arguments): Promise<void> {
    const settings = settingsFrom(TEC_SETTINGS, args);
    const { stations, orbits } = readInputs(args);
    const biasFiles = args.flags.get('bias');
    const biases = biasFiles && readBiases(biasFiles);
    const receiverBiasNs = receiverBiasFrom(args, stations.length);
    const results = stations.map((one) => computeTec(one, orbits, { ...settings, biases, receiverBiasNs }));
    sayWarnings(results);
    for (const tec of results) say(summariseTec(tec));
    await writeResult(args, csvLines(results));
  },
};
