import { createRequire } from 'node:module';

const library = createRequire(import.meta.url)('ionobook');

// These are slow, and give the same answer to the same arguments under the same data folder.
const PURE = `simulate computeRotec computeTec computeBaseline regularGradients loadCase loadScatteredDays loadSmallNetwork
  loadBaselines loadSolarCycle analyseDays fitOffsets fitModel validateModel compareForecasts simulateRotec loadMonthlyVtec
  loadQuietNights loadPairs loadRepeats loadBaselineYears loadManySystems loadRoughDays findNetworkWaves patternTrials
  measureWaves overheadPass`;

const isPlain = (value) => Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;

/**
 * The library, remembering its slow answers. A notebook that is run again with one other parameter then repeats only
 * the work that this parameter reaches.
 */
export function rememberingLibrary() {
  const [numbers, answers] = [new WeakMap(), new Map()];
  let count = 0;
  /** Settings count by their values, and columns of data by their identity. */
  const keyOf = (args) =>
    JSON.stringify([process.env.IONOBOOK_DATA, args], (name, value) => {
      if (name === 'progress') return undefined;
      if (typeof value === 'number') return String(value);
      if (Object(value) !== value || isPlain(value)) return value;
      if (!numbers.has(value)) numbers.set(value, count++);
      return `#${numbers.get(value)}`;
    });
  function remembering(name, work = library[name]) {
    return (...args) => {
      const key = name + keyOf(args);
      if (!answers.has(key)) answers.set(key, work(...args));
      return answers.get(key);
    };
  }
  return {
    ...library,
    ...Object.fromEntries(PURE.split(/\s+/).map((name) => [name, remembering(name)])),
    // Its trials must not push the book's networks out of the workbook's cache, which other tests use.
    studyNetwork: remembering('studyNetwork', (request, options) =>
      library.studyNetwork(request, { ...options, cache: false }),
    ),
  };
}
