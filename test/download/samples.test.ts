import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { creditsOf, publicFiles } from '../../lib/archive/public-files.js';
import { builtInMirrorsAt, cut, html, mockArchive, publicCopies } from '../support/archive.js';
import { filesUnder, scratch, startIonobook } from '../support/files.js';
import { describeWith, real, unpublished } from '../support/needs.js';

const { folder, path, write } = scratch();
const samples = publicFiles('samples');
const fetchFrom = (archive, out, ...more) => {
  const mirrors = write(`${out}.json`, builtInMirrorsAt(archive));
  return startIonobook(['fetch', ...more, '--mirrors', mirrors, '--out', path(out), '--backoff-s', '0'], {
    cwd: folder,
  });
};

it('the samples are under 150 MB, and each has a provider, a checksum and a plain path', () => {
  expect(samples.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThan(150e6);
  const all = publicFiles('reference');
  expect(all.filter((file) => !/^[\w-]+(\/\w[\w.-]*)+$/.test(file.path) || !/^[\da-f]{64}$/.test(file.sha256))).toEqual(
    [],
  );
  expect(creditsOf(all).filter(({ name, terms }) => !name || !terms)).toEqual([]);
});

it('a dry run asks for nothing, and credits the providers with their terms', async () => {
  const archive = await mockArchive({});
  const { status, stdout } = await fetchFrom(archive, 'dry', 'samples', '--dry-run');
  expect([status, archive.requests, existsSync(path('dry'))]).toEqual([0, [], false]);
  expect(stdout).toMatch(
    /104 files, 140 MB.*Royal Observatory of Belgium.*Kyoto \(1 file\): Scientific, non-commercial/s,
  );
  expect(await fetchFrom(archive, 'dry', 'samples', '--station', 'BRUS')).toMatchObject({ status: 2 });
});

describeWith(['real files'], 'the public files', () => {
  const copyOf = (name) => `/raw.githubusercontent.com/${samples.find((file) => file.path.endsWith(name)).copy}`;

  it('are listed as their sources give them', () => {
    const [, ...rows] = readFileSync(unpublished('data/SOURCES.tsv'), 'utf8').trim().split('\n');
    const ours = publicFiles('reference').map((file) =>
      [
        file.path,
        file.bytes,
        file.sha256,
        Number(file.isKeptGzipped ?? 0),
        `https://raw.githubusercontent.com/${file.copy}`,
      ].join('\t'),
    );
    expect(ours).toEqual(rows);
  });

  it('are kept only with their checksum, come from an archive if the copy is bad, and are not fetched twice', async () => {
    const brus = readFileSync(real('stations/halloween-2003/brus3010.03o.gz'));
    const copies = publicCopies(samples);
    const archive = await mockArchive({
      ...copies,
      [copyOf('brus3010.03o.gz')]: html,
      '/igs.bkg.bund.de/root_ftp/EUREF/obs/2003/301/brus3010.03d.gz': brus,
      [copyOf('brdc3010.03n.gz')]: [cut(brus), copies[copyOf('brdc3010.03n.gz')]],
      [copyOf('Dourbes_iono.txt.gz')]: undefined,
    });
    const first = await fetchFrom(archive, 'mixed', 'samples');
    expect(first.stdout).toMatch(/Downloaded 102 files.*wrong SHA-256.*archives for 1 file.*may differ a little/s);
    expect([first.status, first.stderr]).toEqual([
      1,
      expect.stringMatching(/1 file could not be had: Dourbes_iono.txt.gz/),
    ]);
    expect(Object.keys(filesUnder(path('mixed'))).filter((name) => /brus3010/.test(name))).toEqual([
      'from-archives/observations/BRUS/2003/10-28/brus3010.03d.gz',
    ]);

    // One file comes at last, and one that was damaged since comes again.
    Object.assign(archive.files, copies);
    writeFileSync(path('mixed/stations/ptbb-2010/ptbb0010.10o.gz'), 'damaged');
    archive.requests.length = 0;
    expect(await fetchFrom(archive, 'mixed', 'samples')).toMatchObject({ status: 0 });
    expect(archive.requests.map((request) => request.path).sort()).toEqual(
      ['Dourbes_iono.txt.gz', 'ptbb0010.10o.gz'].map(copyOf).sort(),
    );
  });

  it('come as the reference data of the tests, for which nothing may stand in', async () => {
    const small = publicFiles('reference').filter(({ bytes }) => bytes < 20_000);
    const archive = await mockArchive(publicCopies(small));
    const { status, stderr } = await fetchFrom(archive, 'reference', 'reference');
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining(`${publicFiles('reference').length - small.length} files could not`),
    ]);
    expect(Object.keys(filesUnder(path('reference')))).toEqual(small.map((file) => file.path).sort());
    expect(archive.requests.filter((request) => !request.path.startsWith('/raw.githubusercontent.com/'))).toEqual([]);
  });
});
