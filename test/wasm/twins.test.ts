// The WebAssembly loops against their plain twins, which the other tests hold against independent values.
import { spawnSync } from 'node:child_process';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { anglesOf, directionsTo } from '../../lib/core/sky.js';
import { computeRotec, detectEvents, polynomialTrend, simulate } from '../../lib/index.js';
import { piercePointsOf } from '../../lib/signals/shell.js';
import { writePolynomial } from '../../lib/stats/interpolation.js';
import { invert } from '../../lib/stats/inverse.js';
import { seededRandom } from '../../lib/stats/random.js';
import { dot } from '../../lib/stats/regression.js';
import { wasmBlocks } from '../../lib/wasm/blocks.js';
import { withoutWasm } from '../../lib/wasm/load.js';
import { expectWithin } from '../support/checks.js';
import { ROOT } from '../support/needs.js';
import { expectSameBits } from '../support/twins.js';

afterEach(() => void vi.restoreAllMocks());

/** Also proves that the first run went through the module, and the second did not. */
function expectTwins(work) {
  const copies = vi.spyOn(wasmBlocks(), 'put');
  copies.mockClear();
  const fast = work();
  expect(copies).toHaveBeenCalled();
  copies.mockClear();
  expectSameBits(fast, withoutWasm(work));
  expect(copies).not.toHaveBeenCalled();
}

/** Odd and even, and on each side of the end of a block. */
const LENGTHS = [1, 2, 3, 7, 1023, 1024, 1025, 2051];
const AWKWARD = [0, -0, 1, -1, Math.SQRT1_2, -Math.SQRT1_2, 1e-300, Number.NaN];

function directions(length) {
  const random = seededRandom('directions', length);
  const draw = () => (random.uniform() < 0.3 ? AWKWARD[Math.floor(random.uniform(0, 8))] : random.uniform(-1, 1));
  const [east, north, up] = [0, 1, 2].map(() => Float64Array.from({ length }, draw));
  return { east, north, up };
}

describe.each(LENGTHS)('on %i rows, the same bits come of', (length) => {
  it('elevation and azimuth', () => expectTwins(() => anglesOf(directions(length))));

  it.each([
    [50.8, 4.36],
    [-90, 0],
    [0, 179.9],
    [78.9, -180],
  ])('pierce points from %d°, %d°', (latDeg, lonDeg) =>
    expectTwins(() => piercePointsOf({ latDeg, lonDeg, heightM: 0 }, directions(length), 400)),
  );

  it('directions, from one station after another', () => {
    const random = seededRandom('targets', length);
    const targetsM = random.normals(3 * length).map((value, i) => (i % 17 === 16 ? Number.NaN : 1.5e7 * value));
    const stationsM = [
      [4027894, 307046, 4919475],
      [4027894, 307046, -4919475],
      [0, 0, 6356752],
    ];
    expectTwins(() => stationsM.map((stationM) => directionsTo(stationM, targetsM)));
  });

  it.each([0, 1, 3, 9])('a trend of degree %i', (degree) => {
    const random = seededRandom('trend', length);
    const timesS = Float64Array.from({ length }, (_, i) => 7e8 + 30 * i + (i > length / 3 ? 900 : 0));
    const values = random.normals(length);
    expectTwins(() => polynomialTrend(timesS, values, degree));
  });

  it('a polynomial, which leaves the other rows alone', () => {
    const random = seededRandom('polynomial', length);
    const [nodes, ...axes] = [0, 1, 2, 3].map(() => random.normals(1 + (length % 11)));
    const times = random.normals(length + 5);
    expectTwins(() => {
      const out = new Float64Array(3 * times.length).fill(7);
      writePolynomial(nodes, axes, times, 3, 3 + length, out);
      return out;
    });
  });
});

it.each([12_288, 12_289, 40_000])(
  'a cubic of %i points is its own trend, whether they fit into the module or not',
  (length) => {
    const timesS = Float64Array.from({ length }, (_, i) => 7e8 + i);
    const values = timesS.map((_, i) => (i / length - 0.3) ** 3);
    expectWithin(polynomialTrend(timesS, values, 3), values, 1e-11);
  },
);

describe('the inverse of a matrix', () => {
  const inverseOf = (size) => {
    const rows = Array.from({ length: size }, (_, i) => seededRandom('matrix', i).normals(2 * size));
    const matrix = Float64Array.from({ length: size * size }, (_, at) =>
      dot(rows[Math.floor(at / size)], rows[at % size]),
    );
    const inverse = matrix.slice();
    invert(inverse, size);
    return { matrix, inverse };
  };

  it.each([1, 2, 7, 90, 256])('has the same bits at size %i', (size) => expectTwins(() => inverseOf(size)));

  it.each([7, 258])('undoes the matrix at size %i, whether that fits into the module or not', (size) => {
    const { matrix, inverse } = inverseOf(size);
    const row = (of, i) => of.subarray(i * size, (i + 1) * size);
    const products = Array.from({ length: size }, (_, i) => dot(row(matrix, i), row(inverse, 3)));
    expectWithin(
      products,
      Array.from({ length: size }, (_, i) => Number(i === 3)),
      1e-10,
    );
  });
});

describe('a simulated day', () => {
  it.each([
    { date: '2002-01-15', intervalS: 30 },
    { date: '2009-07-01', intervalS: 5 },
  ])('is the same to the last bit: $date at $intervalS s', (scenario) =>
    expectTwins(() => {
      const { observations, orbits } = simulate(scenario);
      return [observations.tracks, detectEvents(computeRotec(observations, orbits)).windows];
    }),
  );

  it('is the same where WebAssembly cannot run', () => {
    const script = `
      if (process.argv[1] === 'without') delete globalThis.WebAssembly;
      const { computeRotec, detectEvents, simulate } = await import('ionobook');
      const { observations, orbits } = simulate({ date: '2002-01-15' });
      console.log(JSON.stringify(detectEvents(computeRotec(observations, orbits)).windows));`;
    const [fast, plain] = ['with', 'without'].map((way) =>
      spawnSync(process.execPath, ['--input-type=module', '-e', script, way], { cwd: ROOT, encoding: 'utf8' }),
    );
    expect(plain.stderr).toBe('');
    expect(JSON.parse(plain.stdout).length).toBeGreaterThan(400);
    expect(plain.stdout).toBe(fast.stdout);
  });
});
