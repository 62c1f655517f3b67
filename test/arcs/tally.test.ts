import { mean, sampleStandardDeviation } from 'simple-statistics';
import { expect, it } from 'vitest';
import { tallyWindows, windowStartGpsS } from '../../lib/arcs/tally.js';
import { groupBy } from '../../lib/core/columns.js';
import { seededRandom } from '../../lib/stats/random.js';
import { expectWithin } from '../support/checks.js';

/** Arcs that cross midnights, with steps that may be longer than a window. */
function randomArcs(random, stepS) {
  return ['G11', 'G02'].flatMap((satellite) => {
    let timeS = 86_400 * 8000 - random.uniform(0, 3000);
    return [1, 2, 60, 200].map((length) => {
      const timeGpsS = new Float64Array(length);
      for (let row = 0; row < length; row++) {
        timeS += random.uniform() < 0.1 ? random.uniform(1, 5 * stepS) : stepS;
        timeGpsS[row] = timeS;
      }
      return { satellite, timeGpsS, values: random.normals(length) };
    });
  });
}

it.each([6.6, 300, 900, 25_000, 86_400])(
  'tallies of %d s hold what grouping every row by its window gives',
  (windowS) => {
    const random = seededRandom('tally', windowS);
    for (const stepS of [1, 30, 2000]) {
      const arcs = randomArcs(random, stepS);
      const rows = arcs.flatMap(({ satellite, timeGpsS, values }) =>
        Array.from(values, (value, row) => ({ key: `${windowStartGpsS(timeGpsS[row], windowS)} ${satellite}`, value })),
      );
      const expected = groupBy(rows, ({ key }) => key);
      const tallies = tallyWindows(arcs, ({ values }) => values, windowS);
      const keyOf = (tally) => `${tallies.timeGpsS[tally]} ${tallies.satellite(tally)}`;
      expect(tallies.inOrder().map(keyOf)).toEqual([...expected.keys()].sort());
      for (const tally of tallies.inOrder()) {
        const values = expected.get(keyOf(tally)).map(({ value }) => value);
        const found = [tallies.samples[tally], tallies.min[tally], tallies.max[tally], tallies.mean(tally)];
        expectWithin(found, [values.length, Math.min(...values), Math.max(...values), mean(values)], 1e-12);
        if (values.length > 1) expectWithin(tallies.deviation(tally), sampleStandardDeviation(values), 1e-12);
      }
    }
  },
);
