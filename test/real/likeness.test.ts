import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { measure, realDays, statisticsOf, twinsOf } from '../support/likeness.js';
import { describeWith, ROOT, real } from '../support/needs.js';

const PAGE = join(ROOT, 'docs/simulator.md');
const TABLE = /^\| Statistic .*\n(\|.*\n)+/m;
const SEEDS = [1, 2, 3, 4];

const isWithin = (ratio) => ratio <= 1.5 && ratio >= 1 / 1.5;
const short = (value) => String(Number(value.toPrecision(3))).replace('-', '−');

describeWith(['real files'], 'the simulator, on real days that it was not set from,', () => {
  let rows;
  beforeAll(() => {
    vi.stubEnv('IONOBOOK_DATA', ['stations', 'baselines', 'indices/kp'].map(real).join(delimiter));
    const days = realDays('keptOut');
    const twins = (formatVersion, seeds) =>
      statisticsOf(seeds.map((seed) => measure(twinsOf(days, { formatVersion, seed }))));
    const [measured, second, first] = [statisticsOf([measure(days)]), twins(2, SEEDS), twins(1, [1])];
    rows = Object.entries(measured).map(([name, value]) => ({ name, value, second: second[name], first: first[name] }));
  });
  afterAll(() => void vi.unstubAllEnvs());

  it('has most statistics within a factor of 1.5, among them those that version 1 lacks', () => {
    const missesOf = (version) => rows.filter((row) => !isWithin(row[version] / row.value)).map(({ name }) => name);
    expect(rows.length - missesOf('second').length).toBeGreaterThanOrEqual(12);
    for (const mended of [/North gradient/, /35 to 51 km/, /Korea, north/, /Korea, east/])
      expect([missesOf('first'), missesOf('second')].map((names) => names.some((name) => mended.test(name)))).toEqual([
        true,
        false,
      ]);
  });

  it('is as the manual says', () => {
    const cells = rows.map(({ name, value, second, first }) => [
      ...[name, short(value), short(second)],
      `${(second / value).toFixed(2)}${isWithin(second / value) ? '' : ', **a miss**'}`,
      short(first),
    ]);
    if (process.env.IONOBOOK_RECORD) {
      const lines = [['Statistic', 'Real', 'Simulated', 'Ratio', 'Version 1'], new Array(5).fill('---'), ...cells];
      writeFileSync(
        PAGE,
        readFileSync(PAGE, 'utf8').replace(TABLE, lines.map((line) => `| ${line.join(' | ')} |\n`).join('')),
      );
    }
    const written = TABLE.exec(readFileSync(PAGE, 'utf8'))[0].trim().split('\n').slice(2);
    expect(
      written.map((line) =>
        line
          .split('|')
          .slice(1, -1)
          .map((cell) => cell.trim()),
      ),
      'Run "IONOBOOK_RECORD=1 npm test -- test/real/likeness", then "npm run format".',
    ).toEqual(cells);
  });
});
