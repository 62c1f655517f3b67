import { quantile } from 'simple-statistics';
import { openCatalogue } from '../../dist/archive/load.js';
import { dayNumber } from '../../dist/core/time.js';
import * as ionobook from '../../dist/index.js';
import { resolveClimate } from '../../dist/simulation/climate.js';
import { weatherScenario } from '../../dist/simulation/weather.js';
import { dayWindows } from '../../dist/tec/day-windows.js';

// Real days, and their simulated twins: the same places and dates under the same Sun, through the same pipeline.

const { knownMean, knownMedian } = ionobook;

/** The European dates in order, dealt out in turn, without the great flare of 2003 and the great storm of 2015. */
export const DATES = {
  fitted:
    '2005-08-12 2009-06-30 2010-01-02 2010-01-04 2010-03-18 2015-08-23 2016-01-01 2016-01-03 2018-01-01 2020-10-29 2021-05-19',
  keptOut:
    '2005-05-29 2008-05-27 2010-01-01 2010-01-03 2010-01-05 2015-05-19 2015-08-24 2016-01-02 2016-02-13 2020-01-01 2021-01-01',
};
const KOREA = '2008-11-15';
const PAIRS = [
  ['DELFT-16', 'ZEGV'],
  ['ROVN', 'WSRA'],
  ['GARRAF', 'MATA'],
];
/** As for every simulated network. */
const ROUGH_RECEIVER = { wetDelayMm: 6, headerErrorM: 0.5 };

/** The stations with most of a day, or in Korea some hours, on a date. */
function stationsOn(date) {
  const days = [dayNumber(date), dayNumber(date)];
  const names = openCatalogue()
    .find('observations', days)
    .map(({ station }) => station);
  return [...new Set(names)]
    .map((station) => ({ date, ...ionobook.findDay({ station, date }) }))
    .filter(({ observations }) => observations?.epochsGpsS.length > 900);
}

export function realDays(which) {
  return [...DATES[which].split(' '), ...(which === 'keptOut' ? [KOREA] : [])].flatMap(stationsOn);
}

/** Stations of one date share a sky if they are near enough to form a baseline. */
export function twinsOf(days, climateOptions) {
  const indices = ionobook.findIndices('2005-01-01', '2021-12-31');
  const climate = resolveClimate({ ...climateOptions, spaceWeather: 0 });
  const placeOf = ({ observations }) => ionobook.ecefToGeodetic(observations.positionEcefM);
  return days.map((real) => {
    const [day, place, { station, epochsGpsS }] = [dayNumber(real.date), placeOf(real), real.observations];
    const isNear = (other) => Math.hypot(...['latDeg', 'lonDeg'].map((key) => placeOf(other)[key] - place[key])) < 1;
    const origin = placeOf(days.find((other) => other.date === real.date && isNear(other)));
    const scenario = {
      ...weatherScenario(climate, indices, day, day, { lonDeg: origin.lonDeg }),
      ...{ startHour: Math.max(0, epochsGpsS[0] / 3600 - 24 * day), durationHours: epochsGpsS.length / 120 },
      background: {
        solarFluxSfu: knownMean(indices.sampled('solarFluxSfu', 86400 * (day - 13), 86400 * (day + 14), 86400).values),
      },
      constellation: { satellites: 31, seed: climate.seed },
      ...{ station: origin, receiver: ROUGH_RECEIVER },
    };
    return {
      date: real.date,
      name: station,
      ...ionobook.simulate(scenario, { name: station.replace('-', ''), ...place }),
    };
  });
}

const localHour = (timeGpsS, lonDeg) => ((timeGpsS + 450) / 3600 + lonDeg / 15 + 24) % 24;

function measureDay({ date, observations, orbits, biases }) {
  const columns = dayWindows({ observations, orbits, biases }, dayNumber(date));
  const rotec = ionobook.computeRotec(observations, orbits);
  const windows = Array.from(columns.timeGpsS, (timeGpsS, i) => ({
    isWinter: /-(11|12|01|02)-/.test(date),
    hour: localHour(timeGpsS, columns.ippLonDeg[i]),
    sigma: columns.sigmaRotecTecuMin[i],
    vtec: columns.vtecMeanTecu[i],
    amplitude: (100 * (columns.vtecMaxTecu[i] - columns.vtecMinTecu[i])) / columns.vtecMeanTecu[i],
  }));
  // Only the hours around noon are wanted, and the fit is slow.
  const noonGpsS = 86400 * (dayNumber(date) + 0.5) - 240 * rotec.position.lonDeg;
  const arcs = rotec.arcs.filter(
    ({ timeGpsS }) => timeGpsS[0] < noonGpsS + 10800 && timeGpsS.at(-1) > noonGpsS - 10800,
  );
  const gradients = ionobook
    .regularGradients({ ...rotec, arcs }, { windowMin: 60 })
    .filter(({ timeGpsS }) => Math.abs(timeGpsS + 1800 - noonGpsS) < 7200);
  return { windows, northGradients: gradients.map((one) => one.northTecuPer1000Km) };
}

const errorsOf = (first, second) =>
  ionobook.summariseErrors(
    ionobook.positionErrors(ionobook.computeBaseline(first.observations, second.observations, first.orbits)),
  );

/** All that the statistics need of one set of days, real or simulated. */
export function measure(days) {
  const named = (name) => days.find((one) => (one.name ?? one.observations.station) === name);
  const korea = days.filter(({ date }) => date === KOREA);
  const network = korea.flatMap((first, i) => korea.slice(i + 1).map((second) => errorsOf(first, second)));
  return {
    days: days.filter(({ date }) => date !== KOREA).map(measureDay),
    long: PAIRS.filter(([name]) => named(name)).map((pair) => errorsOf(...pair.map(named))),
    slopes: ['north', 'east', 'height'].map((component) => ionobook.fitLength(network, component).ppm),
  };
}

/** The statistics of some measured sets taken together, by name. */
export function statisticsOf(sets) {
  const days = sets.flatMap((set) => set.days);
  const windows = days.flatMap((day) => day.windows);
  const between = (from, to, isWinter) =>
    windows.filter(
      (one) => (one.hour - from + 24) % 24 < (to - from + 24) % 24 && one.isWinter === (isWinter ?? one.isWinter),
    );
  const of = (some, name) => some.map((one) => one[name]).filter(Number.isFinite);
  const winterDay = between(8, 16, true);
  const [events, others] = [true, false].map((isEvent) => winterDay.filter(({ sigma }) => sigma > 0.1 === isEvent));
  const sigmas = (name, some) => ({
    [`σ RoTEC, ${name}, median (TECU/min)`]: knownMedian(of(some, 'sigma')),
    [`σ RoTEC, ${name}, 95th percentile (TECU/min)`]: quantile(of(some, 'sigma'), 0.95),
  });
  const slope = (i) => knownMean(sets.map((set) => set.slopes[i]));
  return {
    'VTEC at midday (TECU)': knownMedian(of(between(10, 14), 'vtec')),
    'VTEC at night (TECU)': knownMedian(of(between(20, 4), 'vtec')),
    'North gradient at midday (TECU per 1000 km)': knownMedian(days.flatMap((day) => day.northGradients)),
    ...sigmas('winter night', between(20, 4, true)),
    ...sigmas('winter midday', between(10, 14, true)),
    ...sigmas('midday in other months', between(10, 14, false)),
    'Winter daytime windows with an event (%)': (100 * events.length) / winterDay.length,
    'Their amplitude (%)': knownMedian(of(events, 'amplitude')),
    'Amplitude of those with none (%)': knownMedian(of(others, 'amplitude')),
    'σ of a quiet 35 to 51 km baseline, in the plane (ppm)': knownMean(
      sets.flatMap((set) => set.long).flatMap(({ north, east }) => [north.ppm, east.ppm]),
    ),
    'Slope against length in Korea, north (ppm)': slope(0),
    'Slope against length in Korea, east (ppm)': slope(1),
    'Slope against length in Korea, height (ppm)': slope(2),
  };
}
