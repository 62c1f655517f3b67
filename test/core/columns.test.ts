import { expect, it } from 'vitest';
import { nextRowFrom } from '../../lib/core/columns.js';
import { seededRandom } from '../../lib/stats/random.js';

it('the next row from a time on is the one that a plain search finds, with even steps, gaps and jitter', () => {
  const random = seededRandom('next row');
  for (let trial = 0; trial < 300; trial++) {
    const stepS = () => (random.uniform() < (trial % 3) / 10 ? random.uniform(0.001, 400) : 30);
    const timesS = new Float64Array(1 + (trial % 40)).fill(7e8);
    for (let row = 1; row < timesS.length; row++) timesS[row] = timesS[row - 1] + stepS();
    for (const [start, startS] of timesS.entries()) {
      for (const reachS of [-60, 0, 30, 89.5, 90, 1e12, Number.POSITIVE_INFINITY]) {
        const found = timesS.findIndex((time, row) => row > start && time >= startS + reachS);
        expect(nextRowFrom(timesS, start, startS + reachS)).toBe(found < 0 ? timesS.length : found);
      }
    }
  }
});
