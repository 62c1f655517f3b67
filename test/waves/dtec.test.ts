import { execFileSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { bestSinusoid, computeDtec, computeRotec, findArc, simulate, spectrogram } from '../../lib/index.js';
import { bandPass, savitzkyGolay } from '../../lib/stats/filters.js';
import { seededRandom } from '../../lib/stats/random.js';
import { DETRENDERS } from '../../lib/waves/detrend.js';
import { addFrom, expectWithin, messageOf, rms, trackOf } from '../support/checks.js';
import { describeWith, PYARROW_PYTHON } from '../support/needs.js';

const CLEAN = { phaseNoiseMm: 0, phaseMultipathMm: 0, slipsPerDay: 0 };
const WAVE = { amplitudeTecu: 0.5, thicknessKm: 0, startHour: 0, endHour: 24 };
const rotecOf = ({ observations, orbits }, options = {}) =>
  computeRotec(observations, orbits, { shellHeightKm: 350, ...options });
const inner = ({ dtecTecu, isEdge }) => dtecTecu.filter((_, row) => !isEdge[row]);

/** A satellite that stands still sees a wave's true period. */
const steadyDay = (periodMin, more = {}) =>
  simulate({
    startHour: 8,
    durationHours: 8,
    constellation: { geostationary: true, geostationaryLonDeg: 10 },
    receiver: CLEAN,
    waves: [{ ...WAVE, speedMS: 200 / periodMin / 0.06 }],
    ...more,
  });

function scipy(expressions, values) {
  const script = `import json, sys, numpy as np, scipy.signal as s, scipy.ndimage as n
x = np.array(json.load(sys.stdin))
print(json.dumps([np.asarray(y).tolist() for y in [${expressions}]]))`;
  return JSON.parse(
    execFileSync(PYARROW_PYTHON, ['-c', script], { input: JSON.stringify([...values]), encoding: 'utf8' }),
  );
}

describeWith(['SciPy'], 'beside SciPy', () => {
  it('the filters are the same, out to the ends', () => {
    const random = seededRandom('filters');
    let level = 30;
    const values = Float64Array.from({ length: 500 }, () => (level += random.normal()));
    const bands = [1, 2, 3, 4, 8].map((order) => ({
      order,
      shortest: random.uniform(2.5, 20),
      longest: random.uniform(25, 200),
    }));
    const windows = [
      [5, 0],
      [61, 2],
      [121, 3],
      [499, 6],
    ];
    const theirs = scipy(
      [
        ...bands.map(
          ({ order, shortest, longest }) =>
            `s.sosfiltfilt(s.butter(${order}, [${2 / longest}, ${2 / shortest}], 'bandpass', output='sos'), x, padlen=${Math.min(499, Math.round(3 * longest))})`,
        ),
        ...windows.map(([points, degree]) => `s.savgol_filter(x, ${points}, ${degree})`),
      ],
      values,
    );
    const ours = [
      ...bands.map((band) => bandPass(values, band)),
      ...windows.slice(0, 3).map((window) => savitzkyGolay(values, ...window)),
    ];
    for (const [i, own] of ours.entries()) expectWithin(own, theirs[i], 1e-7);
  });

  it('dTEC from the phases is what SciPy makes of the true slant TEC, and so is its spectrogram', () => {
    const day = simulate({ receiver: CLEAN, waves: [WAVE] });
    const rotec = rotecOf(day);
    const { satellite, timeGpsS } = rotec.arcs.reduce((a, b) => (b.timeGpsS.length > a.timeGpsS.length ? b : a));
    const truth = trackOf(day.truth, satellite);
    const theirs = scipy(
      [
        "s.sosfiltfilt(s.butter(2, [1 / 40, 1 / 8], 'bandpass', fs=2, output='sos'), x)",
        'x - n.uniform_filter1d(x, 61)',
        'x - s.savgol_filter(x, 121, 2)',
        'x - np.polynomial.Legendre.fit(np.arange(len(x)), x, 10)(np.arange(len(x)))',
      ],
      timeGpsS.map((time) => truth.stecTecu[truth.timeGpsS.indexOf(time)]),
    );
    // We take a polynomial off first, which spares the band-pass SciPy's ringing at the ends.
    for (const [i, detrend] of DETRENDERS.entries()) {
      const { dtecTecu } = findArc(computeDtec(rotec, { detrend, slant: true }), satellite);
      expectWithin(dtecTecu.slice(150, -150), theirs[i].slice(150, -150), i === 0 ? 0.005 : 1e-5);
    }
    const dtec = computeDtec(rotec);
    const ours = spectrogram(dtec, { satellite, shortestPeriodMin: 15 });
    const [amplitudes] = scipy(
      ['2 * abs(s.stft(x, nperseg=120, noverlap=119)[2][4])'],
      findArc(dtec, satellite).dtecTecu,
    );
    const rows = [...ours.timeGpsS.keys()].slice(70, -70);
    expectWithin(
      rows.map((row) => ours.amplitudeTecu[0][row]),
      rows.map((row) => amplitudes[timeGpsS.indexOf(ours.timeGpsS[row])]),
      1e-9,
    );
  });
});

describe('a known wave', () => {
  const sinc = (x) => Math.sin(Math.PI * x) / (Math.PI * x);
  const butterworth = (periodMin) => 1 / (1 + ((1 / periodMin ** 2 - 1 / 320) / (0.1 / periodMin)) ** 4);

  it.each([5, 10, 20, 30, 60])(
    'of %i min keeps its period, and the share of its amplitude that theory gives',
    (periodMin) => {
      const rotec = rotecOf(steadyDay(periodMin));
      const trialsS = Array.from({ length: 201 }, (_, i) => 60 * periodMin * 1.002 ** (i - 100));
      const fits = DETRENDERS.map((detrend) => {
        const values = inner(findArc(computeDtec(rotec, { detrend }), 'C05'));
        return bestSinusoid(
          values.map((_, i) => 30 * i),
          values,
          trialsS,
        );
      });
      const shares = fits.map(({ amplitude }) => amplitude / WAVE.amplitudeTecu);
      console.log(
        periodMin,
        shares.map((share) => share.toFixed(2)).join(' '),
        fits.map(({ period }) => (period / 60).toFixed(1)).join(' '),
      );
      expectWithin(
        fits.map(({ period }) => period / 60 / periodMin),
        1,
        0.02,
      );
      expectWithin([shares[0], shares[1], shares[3]], [butterworth(periodMin), 1 - sinc(30.5 / periodMin), 1], 0.06);
    },
  );

  it('stands at its period and its amplitude in the spectrogram', () => {
    const { periodMin, amplitudeTecu } = spectrogram(computeDtec(rotecOf(steadyDay(18))), {
      satellite: 'C05',
      periods: 100,
    });
    const middle = amplitudeTecu.map((row) => row[row.length >> 1]);
    expectWithin([periodMin[middle.indexOf(Math.max(...middle))] / 18, Math.max(...middle) / 0.5], 1, 0.02);
    expect(amplitudeTecu.at(-1)[0]).toBeNaN();
  });

  it.each([0, 1, 2, 3])('is bridged over random slips and short gaps, and cut at a long one (seed %i)', (seed) => {
    const [day, random] = [steadyDay(20), seededRandom('bridges', seed)];
    const clean = findArc(computeDtec(rotecOf(day)), 'C05');
    const { phase1 } = clean.signals;
    for (let i = 0; i < 4; i++) {
      const row = 100 + 200 * i + Math.floor(random.uniform(0, 100));
      addFrom(day.observations, 'C05', phase1, clean.timeGpsS[row], Math.ceil(random.uniform(1, 500)));
      if (i % 2) trackOf(day.observations, 'C05').signals[phase1].values.fill(Number.NaN, row, row + 3);
    }
    const dtec = computeDtec(rotecOf(day));
    const arc = findArc(dtec, 'C05');
    expect([dtec.bridges, arc.timeGpsS.length > 940]).toEqual([4, true]);
    expectWithin(
      arc.dtecTecu,
      arc.timeGpsS.map((time) => clean.dtecTecu[clean.timeGpsS.indexOf(time)]),
      0.025,
    );
    const cut = computeDtec(rotecOf(day), { maxBridgeMin: 1 });
    expect(cut.arcs.filter(({ satellite }) => satellite === 'C05')).toHaveLength(3);
  });
});

it('a quiet sky leaves under 0.003 TECU away from the edges, and every record is counted', () => {
  const day = simulate({ receiver: CLEAN });
  const { arcs, counts } = computeDtec(rotecOf(day));
  expect(rms(arcs.flatMap((arc) => [...inner(arc)]))).toBeLessThan(0.003);
  expect(arcs.every(({ isEdge }) => Math.abs(isEdge.filter(Boolean).length - 79) <= 1)).toBe(true);
  const total = (values) => values.reduce((sum, value) => sum + value, 0);
  expect(total(Object.values(counts))).toBe(total(day.observations.tracks.map(({ timeGpsS }) => timeGpsS.length)));
});

it.each([
  [{ shortestPeriodMin: 1 }, /step of 30 s cannot show a period of 1 min/],
  [{ longestPeriodMin: 5 }, /must be longer than its shortest/],
  [{ detrend: 'running-mean', runningMeanMin: 0.2 }, /follows every point/],
  [{ detrend: 'wavelet' }, /one of band-pass/],
])('%j is refused', (options, message) => {
  expect(messageOf(() => computeDtec(rotecOf(simulate({ durationHours: 1 })), options))).toMatch(message);
});
