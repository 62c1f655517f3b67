import { formatGpsTime, parseGpsTime, seriesTimesGpsS } from '../../lib/index.js';
import { seededRandom } from '../../lib/stats/random.js';

/** An ARMA process with ε of one, by its definition, after a run-in. */
export function armaValues(ar, ma, count, seed) {
  const random = seededRandom('arma values', seed);
  const [values, shocks] = [[], []];
  const weighted = (weights, past) => weights.reduce((sum, weight, i) => sum + weight * (past.at(-1 - i) ?? 0), 0);
  while (values.length < count + 300) {
    const shock = random.normal();
    values.push(shock + weighted(ar, values) + weighted(ma, shocks));
    shocks.push(shock);
  }
  return values.slice(300);
}

export const seriesOf = (days, valueAt, date = '2002-01-01') => ({
  ...{ basis: { evidence: 'simulated' }, warnings: [], unit: 'test', firstDay: parseGpsTime(date) / 86_400 },
  values: Float64Array.from({ length: 96 * days }, (_, i) => valueAt(Math.floor(i / 96), i % 96)),
});

/** Its logarithmic level is 1 − 0.1 t + 0.3 cos(year) + AR(1) of 0.7, and its days have a sine of 20 %, with noise. */
export function knownSeries(days, { seed = 1, extra = () => 0 } = {}) {
  const wander = armaValues([0.7], [], days, seed);
  const random = seededRandom('known series', seed);
  return seriesOf(days, (day, quarter) => {
    const level = Math.exp(
      1 - (0.1 * day) / 365 + 0.3 * Math.cos((2 * Math.PI * day) / 365) + 0.05 * wander[day] + extra(day),
    );
    return level * (1 + 0.2 * Math.sin((2 * Math.PI * quarter) / 96) + 0.05 * random.normal());
  });
}

export const rowsOf = (series) =>
  Array.from(seriesTimesGpsS(series), (time, i) => `${formatGpsTime(time)},${series.values[i]}`);
export const csvOf = (rows) => `time,value\n${rows.join('\n')}\n`;
