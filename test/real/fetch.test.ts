import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { builtInMirrorsAt, cut, html, mockArchive, status } from '../support/archive.js';
import { scratch, startIonobook } from '../support/files.js';
import { describeWith, real } from '../support/needs.js';
import { cellOf, figuresOf, runNotebook } from '../support/notebooks.js';

describeWith(['real files'], 'from nothing to real results', () => {
  const { folder, path, write } = scratch();
  const bytes = (name) => readFileSync(real(name));
  const caption = async () => {
    const notebook = await runNotebook('40-carrier-phase-to-rotec', {}, path('data'));
    return figuresOf(cellOf(notebook, 'figure-4-5'))[0].layout.title.subtitle.text;
  };

  it('"fetch cases" turns Figure 4.5 from simulated to observed, and "process" then finds the flare', async () => {
    const [brus, brdc] = ['brus3010.03o.gz', 'brdc3010.03n.gz'].map((name) => bytes(`stations/halloween-2003/${name}`));
    const brux = 'BRUX00BEL_R_20160010000_01D_30S_MO.crx.gz';
    const flares = '/www.ngdc.noaa.gov/stp/space-weather/solar-data/solar-features/solar-flares/x-rays/goes/xrs';
    const archive = await mockArchive({
      '/epncb.oma.be/pub/RINEX/2003/301/BRUS3010.03D.Z': html,
      '/igs.bkg.bund.de/root_ftp/EUREF/obs/2003/301/brus3010.03d.gz': [cut(brus), brus],
      '/noaa-cors-pds.s3.amazonaws.com/rinex/2003/301/brdc3010.03n.gz': [status(429, { 'retry-after': '1' }), brdc],
      [`/epncb.oma.be/pub/RINEX/2016/001/${brux}`]: bytes(`stations/brux-2016/${brux}`),
      '/spdf.gsfc.nasa.gov/pub/data/omni/low_res_omni/omni2_2003.dat': gunzipSync(
        bytes('indices/omni2/omni2_2003.dat.gz'),
      ),
      [`${flares}/goes-xrs-report_2003.txt`]: bytes('indices/goes/goes-xrs-report_2003.txt'),
    });
    write('data/.keep', '');
    expect(await caption()).toMatch(/Figure 4.5 · Simulated/);

    const mirrors = write('mirrors.json', builtInMirrorsAt(archive));
    const fetched = await startIonobook(['fetch', 'cases', '--mirrors', mirrors, '--backoff-s', '0.05'], {
      cwd: folder,
    });
    expect(fetched.stdout).toMatch(/Downloaded 5 files.*Missing from every mirror:.*DENT, 10 files/s);
    expect(fetched.status).toBe(0);
    expect(await caption()).toMatch(/Figure 4.5 · Observed at BRUS/);

    const processed = await startIonobook(['process', '--threshold-tecu-min', '0.7'], { cwd: folder });
    expect(processed.stderr).toMatch(/BRUX: left out 1 day with no orbit file: 2016-01-01/);
    expect(processed.stderr).toMatch(/\d{3} windows, with [4-9] events above 0.7/);
  });
});
