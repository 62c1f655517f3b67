import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, it, vi } from 'vitest';
import { loadStudy, readStore } from '../../lib/index.js';
import { joined } from '../../lib/kernel/notebook.js';
import { bareRunner } from '../support/bare-run.js';
import { csvRows, filesUnder, ionobook, scratch } from '../support/files.js';
import { describeWith, PYARROW_PYTHON, REFERENCE, ROOT } from '../support/needs.js';

// What users hold from each release, made by that release. All of it must open, with the same results.
const RELEASED = join(REFERENCE, 'released');
const releases = existsSync(RELEASED) ? readdirSync(RELEASED).filter((name) => /^[0-9a-f]{7,}$/.test(name)) : [];

function succeed(...args) {
  const result = ionobook(...args);
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

/** Later releases may add columns, so only those that the release wrote are compared. */
function expectSameRows(text, releasedText) {
  const [rows, released] = [text, releasedText].map((csv) => csvRows(csv.replace('\ufeff', '')));
  expect(released.length).toBeGreaterThan(0);
  expect(rows).toMatchObject(released);
}

/** A line of the record as its name and its members: fields, arguments, alternatives or flags. */
function parseInterface(text) {
  return text
    .trim()
    .split('\n')
    .map((line) => {
      const [, name, rest] = /^(command [\w-]+|[\w/]+: (?:class |type )?[\w.]+)(.*)$/.exec(line);
      return { name, rest };
    });
}

/** The parts of a list, at the separators that no bracket encloses. */
function partsOf(text, separator) {
  const parts = [''];
  let depth = 0;
  for (const token of text.match(/=>|./g) ?? []) {
    depth += Number('([{<'.includes(token)) - Number(')]}>'.includes(token));
    if (token === separator && depth === 0) parts.push('');
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** An argument may become optional, or take more types. New ones must be optional and come last. */
function takesAllThatItDid(before, now) {
  const [old, own] = [before, now].map((text) => {
    const [list, ...result] = partsOf(text, ':');
    const parameters = partsOf(list.slice(1, -1), ',').map((one) => /^[\w.]+(\??): (.*)$/.exec(one));
    return {
      result: result.join(),
      parameters: parameters.map(([, mark, type]) => ({ mark, types: partsOf(type, '|') })),
    };
  });
  const fits = ({ mark, types }, i) => {
    const earlier = old.parameters[i] ?? { mark: '?', types: [] };
    return (mark === '?' || earlier.mark === '') && earlier.types.every((type) => types.includes(type));
  };
  // So may those of a function that it gives back.
  const given = [old, own].map(({ result }) => /^(\(.*\)) => (.*)$/.exec(result)?.slice(1).join(': '));
  const givesSame = own.result === old.result || (given.every(Boolean) && takesAllThatItDid(...given));
  return givesSame && own.parameters.length >= old.parameters.length && own.parameters.every(fits);
}

/** What a program written against `before` would miss in `now`. */
function breaksBetween(name, before, now) {
  if (now === undefined) return [`${name} is gone`];
  const isFunction = /^[(<]/.test(before);
  if (isFunction) return takesAllThatItDid(before, now) ? [] : [`${name}${before} is now ${now}`];
  const members = (text) => text.split(/[\s,{}|:=]+/).filter(Boolean);
  return members(before)
    .filter((member) => !members(now).includes(member))
    .map((member) => `${name} lost ${member}`);
}

it('a lost field, flag or argument counts as a break, and an added one does not', () => {
  expect(breaksBetween('A', ' { a, b? }', ' { a, c?, b? }')).toEqual([]);
  expect(breaksBetween('A', ' { a, b? }', ' { a, b }')).toEqual(['A lost b?']);
  expect(breaksBetween('command x', ': nav out', ': out')).toEqual(['command x lost nav']);
  expect(breaksBetween('f', '(a: A): B', '(a: A, b?: C): B')).toEqual([]);
  expect(breaksBetween('f', '(a: A): B', '(a: A, b: C): B')).toHaveLength(1);
  expect(breaksBetween('f', '(a: A, g: (b: B) => C): B', '(a: A | D, g?: (b: B) => C): B')).toEqual([]);
  for (const now of ['(a: A): B', '(a?: D): B', '(a?: A | D): C', '(): B'])
    expect(breaksBetween('f', '(a?: A | D): B', now), now).toHaveLength(1);
  expect(breaksBetween('f', '(): (a: A) => B', '(): (a: A | C) => B')).toEqual([]);
  expect(breaksBetween('f', '(): (a: A) => B', '(): (a: C) => B')).toHaveLength(1);
  expect(breaksBetween('f', '(a: A): B', undefined)).toEqual(['f is gone']);
});

describeWith(['real files', 'files with no public copy'], 'what users hold', () => {
  it('includes the first release', () => expect(releases).toContain('0503a66'));

  describe.each(releases)('from release %s', (release) => {
    const held = (name) => join(RELEASED, release, name);
    const heldText = (name) => readFileSync(held(name), 'utf8');
    const { path, write } = scratch();

    it('the store opens with readStore and loadStudy', async () => {
      const { stations, evidence } = await readStore(held('store'));
      const sigmas = stations.flatMap(({ sigmaRotecTecuMin }) => [...sigmaRotecTecuMin]);
      expect([evidence, sigmas.length, sigmas.filter((sigma) => sigma > 0.1).length]).toEqual(['observed', 569, 29]);
      const study = await loadStudy({ store: held('store') });
      expect(study.stations.map(({ station, windows }) => [station, windows.timeGpsS.length])).toEqual([['BRUS', 569]]);
    });

    describeWith(['pyarrow'], 'the store', () => {
      it('opens with pyarrow', () => {
        const script = 'import sys, pyarrow.parquet as pq; print(pq.read_table(sys.argv[1]).num_rows)';
        expect(execFileSync(PYARROW_PYTHON, ['-c', script, held('store')], { encoding: 'utf8' }).trim()).toBe('569');
      });
    });

    it('process leaves the store whole, though its inputs are gone', () => {
      for (const [name, bytes] of Object.entries(filesUnder(held('store')))) write(`store/${name}`, bytes);
      cpSync(join(REFERENCE, 'data/stations/galb-2004'), path('other'), { recursive: true });
      succeed('process', path('other'), '--out', path('store'));
      const after = filesUnder(path('store'));
      for (const [name, bytes] of Object.entries(filesUnder(held('store'))))
        expect(after[name]?.equals(bytes), name).toBe(true);
    });

    it('the saved model gives the same forecast', () => {
      const [series, model] = ['series.csv', 'model.json'].map((name) =>
        write(name, gunzipSync(readFileSync(held(`${name}.gz`)))),
      );
      expectSameRows(succeed('model', series, '--load', model, '--forecast', '1'), heldText('forecast.csv'));
    });

    it('the scenario gives the same σ', () => {
      succeed('simulate', '--scenario', held('scenario.json'), '--out', path('day'));
      expectSameRows(succeed('events', path('day')), heldText('scenario-events.csv'));
    });

    it("the mystery seed gives the same truth for a teacher's key", () => {
      succeed('mystery', 'student1', '--seed', 'winter term', '--out', path('mystery'));
      const truth = (text) =>
        text
          .replace('\ufeff', '')
          .split('\n')
          .map((line) => line.split(',').slice(0, 11).join(','))
          .join('\n');
      expectSameRows(truth(readFileSync(path('mystery/key.csv'), 'utf8')), truth(heldText('mystery-key.csv')));
    });

    it('every name, field and flag is still there', () => {
      const today = parseInterface(readFileSync(join(ROOT, 'test/build/interface.txt'), 'utf8'));
      const now = new Map(today.map(({ name, rest }) => [name, rest]));
      const before = parseInterface(heldText('interface.txt'));
      expect(before.flatMap(({ name, rest }) => breaksBetween(name, rest, now.get(name)))).toEqual([]);
    });

    describeWith(['the history'], 'the notebooks that users copied', () => {
      const git = (...args) => spawnSync('git', args, { cwd: ROOT, encoding: 'utf8', maxBuffer: 1 << 28 }).stdout;
      const codeOf = (text) => JSON.parse(text).cells.filter((cell) => cell.cell_type === 'code');
      const sourceOf = (cells) => cells.map((cell) => joined(cell.source)).join('\n');
      const files = git('ls-tree', '--name-only', release, 'notebooks/').trim().split('\n');

      it('are found in the history', () => expect(files.length).toBeGreaterThanOrEqual(25));

      // The book has just run those whose code is still the same. The tour is always run, to keep this path alive.
      const changed = files.filter(
        (file) =>
          file.includes('tour') ||
          !existsSync(join(ROOT, file)) ||
          sourceOf(codeOf(git('show', `${release}:${file}`))) !==
            sourceOf(codeOf(readFileSync(join(ROOT, file), 'utf8'))),
      );
      // Less data takes every line of their code all the same.
      const [DECADE, MODEL] = [
        { firstMonth: '2002-01', lastMonth: '2002-12' },
        { lastMonth: '2004-06', years: [2004] },
      ];
      const QUICK = {
        ...{ 43: DECADE, 44: DECADE, 45: DECADE, 46: DECADE, 50: { lastMonth: '2003-12', residualYears: [2003] } },
        ...{ 51: MODEL, 52: MODEL, 53: MODEL, 60: { multipathBaselines: 3 }, 62: { days: 8 }, 73: { days: 2 } },
      };
      // The book has simulated the years of one station.
      const library = createRequire(import.meta.url)('ionobook');
      const alone = (load) => (request) => load({ simulatedStations: ['BRUS'], ...request });
      const oneStation = { ...library, loadStudy: alone(library.loadStudy), loadSeries: alone(library.loadSeries) };
      it.each(changed)('%s still runs', async (file) => {
        const before = process.env.IONOBOOK_DATA;
        vi.stubEnv('IONOBOOK_DATA', join(ROOT, 'data/scenarios'));
        const outputs = [];
        try {
          await bareRunner(codeOf(git('show', `${release}:${file}`)))(
            QUICK[/\d+/.exec(file)] ?? {},
            (data) => void outputs.push(data),
            oneStation,
          );
        } finally {
          vi.stubEnv('IONOBOOK_DATA', before);
        }
        expect(outputs.length).toBeGreaterThan(3);
      });
    });
  });
});
