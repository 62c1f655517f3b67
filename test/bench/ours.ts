// One measurement of ionobook, in a process of its own. Prints its figures as JSON.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import * as ionobook from 'ionobook';

const { computeTec, readObservations, readOrbits } = ionobook;

/** Medians of several steps, which take turns so that a slow spell of the machine hits them alike. */
function warmMs(steps, rounds) {
  const times = steps.map(() => []);
  for (let round = -Math.ceil(rounds / 3); round < rounds; round++) {
    for (const [i, step] of steps.entries()) {
      const startMs = performance.now();
      step();
      if (round >= 0) times[i].push(performance.now() - startMs);
    }
  }
  return times.map((own) => own.sort((a, b) => a - b)[rounds >> 1]);
}

const WORK = {
  async day(observationFile, orbitFile) {
    const packed = readFileSync(observationFile);
    const other = process.env.IONOBOOK_COMPARE;
    const libraries = [ionobook, ...(other ? [await import(pathToFileURL(join(other, 'dist/index.js')).href)] : [])];
    const tables = libraries.map(
      (one) => () =>
        one.detectEvents(one.computeRotec(one.readObservations(observationFile), one.readOrbits(orbitFile))),
    );
    const [gunzipMs, tableMs, otherMs] = warmMs([() => gunzipSync(packed, { chunkSize: 1 << 22 }), ...tables], 90);
    return { gunzipMs, tableMs, otherMs };
  },
  tec(rounds, observationFile, orbitFile) {
    let rows;
    const step = () => {
      const { arcs } = computeTec(readObservations(observationFile), readOrbits(orbitFile));
      rows = arcs.reduce((sum, arc) => sum + arc.stecTecu.length, 0);
    };
    return { warmMs: Number(rounds) > 0 ? warmMs([step], Number(rounds))[0] : step(), rows };
  },
  async decade(store) {
    const { stations } = await ionobook.simulatedDecade({ store, threads: 2 });
    return { rows: stations.reduce((sum, station) => sum + station.timeGpsS.length, 0) };
  },
  baseline(referenceFile, roverFile, orbitFile) {
    const step = () =>
      ionobook.positionErrors(
        ionobook.computeBaseline(readObservations(referenceFile), readObservations(roverFile), readOrbits(orbitFile)),
      );
    return { warmMs: warmMs([step], 15)[0] };
  },
  async network() {
    let rows = 0;
    for (const scenario of ['network-quiet', 'network-wave', 'network-storm']) {
      const day = ionobook.loadNetworkDay({ date: ionobook.readScenario(scenario).date, scenario });
      rows += (await ionobook.processNetwork(day, { threads: 2 })).baselines.length;
    }
    return { rows };
  },
  async writeSeries(file) {
    const { series } = await ionobook.loadSeries({ store: 'simulated', stations: ['BRUS'] });
    const times = ionobook.seriesTimesGpsS(series);
    // One day in six is missing, as if disturbed.
    const isKept = (i) => Math.sin(Math.floor(i / 96) ** 2) < 0.87;
    const rows = Array.from(series.values, (value, i) =>
      isKept(i) ? `${ionobook.formatGpsTime(times[i])},${value.toPrecision(6)}\n` : '',
    );
    writeFileSync(file, `time,value\n${rows.join('')}`);
    return {};
  },
  model(file) {
    const series = ionobook.readSeries(file);
    const startMs = performance.now();
    const { arma } = ionobook.fitModel(series);
    return { order: arma.order, workMs: performance.now() - startMs };
  },
  writeNetwork(folder, count) {
    const scenario = { ...ionobook.readScenario('network-wave'), constellation: {} };
    // A sunflower's seeds, 25 km apart.
    for (let i = 0; i < Number(count); i++) {
      const place = ionobook.destination({ latDeg: 50.8, lonDeg: 4.36 }, (137.5 * i) % 360, 14 * Math.sqrt(i));
      ionobook.writeSimulation(
        ionobook.simulate(scenario, { name: `N${String(i).padStart(3, '0')}`, ...place }),
        folder,
      );
    }
    return {};
  },
  async command(...args) {
    const { main } = await import(new URL('cli/main.js', import.meta.resolve('ionobook')).href);
    return { status: await main(args) };
  },
  async archive(threads, ...folders) {
    const startMs = performance.now();
    await ionobook.processArchive(folders, { store: 'store', threads: Number(threads) });
    const workMs = performance.now() - startMs;
    const { stations } = await ionobook.readStore('store', { measures: [] });
    // By their hours, since some files hold only a part of a day.
    const days = stations.reduce((sum, { timeGpsS }) => sum + new Set(timeGpsS).size / 96, 0);
    return { workMs, days };
  },
  write(folder, days, intervalS) {
    for (const date of ionobook.datesFrom('2003-01-01', Number(days)))
      ionobook.writeSimulation(ionobook.simulate({ date, intervalS: Number(intervalS) }), folder);
    return {};
  },
  async batch(folder, store, lastMonth) {
    const startMs = performance.now();
    const { computed } = await ionobook.processArchive([folder], { store, lastMonth, threads: 1 });
    return { computed, workMs: performance.now() - startMs };
  },
};

const [name, ...args] = process.argv.slice(2);
console.log(JSON.stringify({ ...(await WORK[name](...args)), peakMb: process.resourceUsage().maxRSS / 1024 }));
