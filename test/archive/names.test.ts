import { afterEach, describe, expect, it, vi } from 'vitest';
import { loadNetworkDay, readObservations, readStationList } from '../../lib/index.js';
import { messageOf } from '../support/checks.js';
import { scratch } from '../support/files.js';
import { RINEX2 } from '../support/samples.js';

const { path, write } = scratch();
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

// The bytes are those of Python's codecs.
describe.each([
  ['CP1251', { Москва: 'cceef1eae2e0', Пулково: 'cff3ebeaeee2ee', ОБНИНСК: 'cec1cdc8cdd1ca' }],
  ['GBK', { 北京: 'b1b1bea9', 武汉: 'cee4baba', 乌鲁木齐: 'cedac2b3c4bec6eb' }],
  ['Shift-JIS', { 東京: '938c8b9e', つくば: '82c282ad82ce', ミズサワ: '837e83598354838f' }],
  ['CP949', { 서울: 'bcadbfef', 대전: 'b4ebc0fc', 울릉도: 'bfefb8aab5b5' }],
  ['Latin-1', { Liège: '4c69e86765', Créteil: '4372e97465696c', Århus: 'c572687573' }],
])('names in %s', (encoding, hexByName) => {
  const names = Object.keys(hexByName);
  const raw = Object.values(hexByName).map((hex) => Buffer.from(hex, 'hex').toString('latin1'));
  const rows = raw.map((name, i) => `${name},50.${i},4.3\n`);
  const stationList = write(`${encoding}.csv`, Buffer.from(`name,lat,lon\n${rows.join('')}`, 'latin1'));
  const warning = expect.stringMatching(`encoding was guessed: as ${encoding}.*"${names[0]}"`);

  it('are read from a list of stations, with a warning', () => {
    const { stations, warnings } = readStationList(stationList);
    expect([stations.map(({ name }) => name), warnings]).toEqual([[...names].sort(), [warning]]);
  });

  it('bring that warning to the user of a network', () => {
    vi.stubEnv('IONOBOOK_DATA', path('none'));
    vi.spyOn(process, 'cwd').mockReturnValue(path('none'));
    const request = { date: '2008-11-05', scenario: 'network-quiet', stationList };
    for (const stations of [undefined, names.slice(0, 2)])
      expect(loadNetworkDay({ ...request, stations }).warnings).toContainEqual(warning);
    expect(messageOf(() => loadNetworkDay({ ...request, stations: ['ELSE'] }))).toEqual(warning);
  });

  it('are read from a RINEX header, with a warning', () => {
    const file = write(`${encoding}.obs`, Buffer.from(RINEX2.replace('TEST'.padEnd(20), raw[2].padEnd(20)), 'latin1'));
    const guessed = [expect.stringMatching(/line 2: the marker name .*encoding was guessed/)];
    expect(readObservations(file)).toMatchObject({ station: names[2], warnings: guessed });
    expect(readStationList(file).warnings).toEqual(guessed);
  });
});
