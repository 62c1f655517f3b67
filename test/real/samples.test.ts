import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it, vi } from 'vitest';
import { publicFiles } from '../../lib/archive/public-files.js';
import { KeptRuns } from '../../lib/book/kept-runs.js';
import { recordOf } from '../../lib/book/record.js';
import { RECORDS_FOLDER, recordedOutputs } from '../../lib/book/recorded.js';
import { stampOf } from '../../lib/book/stamp.js';
import { readNotebook } from '../../lib/kernel/notebook-file.js';
import { outcomeOf } from '../../lib/scorecard/rows.js';
import { builtInMirrorsAt, mockArchive, publicCopies } from '../support/archive.js';
import { scratch, startIonobook } from '../support/files.js';
import { describeWith, ROOT } from '../support/needs.js';
import { firstDifference } from '../support/records.js';

const STALE = 'A recorded result is stale. Run "npm run notebooks".';
const { folder, path, write } = scratch();
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
afterAll(() => void vi.unstubAllEnvs());

/** What follows is simulated, and the plain book has run it. */
function upToLastRecord(name) {
  const notebook = readNotebook(join(ROOT, 'notebooks', `${name}.ipynb`));
  const cells = notebook.cells.slice(0, recordedOutputs(name, notebook).findLastIndex(Boolean) + 1);
  // Stamped as ours, so that they share processes as in a reader's book.
  return { ...notebook, cells, metadata: { ...notebook.metadata, ionobook: stampOf({ cells }) } };
}

describeWith(['real files', 'the book'], 'from the download of the samples to a book', () => {
  const names = readdirSync(join(ROOT, RECORDS_FOLDER)).map((file) => file.replace('.json', ''));

  it('gives all that is recorded, and the rows that a book with no data shows', { timeout: 1_500_000 }, async () => {
    // The other notebooks use no real file. The simulated years and networks are those that the plain book has made.
    for (const name of names) write(`notebooks/${name}.ipynb`, JSON.stringify(upToLastRecord(name)));
    mkdirSync(path('.ionobook'));
    for (const name of ['simulated', 'networks']) symlinkSync(join(ROOT, '.ionobook', name), path(`.ionobook/${name}`));
    const archive = await mockArchive(publicCopies(publicFiles('samples')));
    const mirrors = write('mirrors.json', builtInMirrorsAt(archive));
    const { status, stderr } = await startIonobook(['book', '--samples', '--mirrors', mirrors], { cwd: folder });
    expect(status, stderr).toBe(0);

    vi.stubEnv('IONOBOOK_DATA', path('data'));
    const kept = new KeptRuns(folder);
    for (const name of names) {
      const file = path(`notebooks/${name}.ipynb`);
      const fresh = recordOf(kept.find(file, readNotebook(file)), () => '');
      expect(firstDifference(fresh, readJson(join(ROOT, RECORDS_FOLDER, `${name}.json`)), name), STALE).toBeUndefined();
      expect(readFileSync(path(`book/${name}.html`), 'utf8')).not.toContain('class="recorded"');
    }

    const observed = readJson(path('book/scorecard.json')).filter((row) => row.evidence === 'observed');
    const recorded = readJson(join(ROOT, 'book/scorecard.json')).filter((row) => row.recorded);
    const [here, there] = [
      observed.map((row) => [row.id, outcomeOf(row)]),
      recorded.map((row) => [row.id, row.recorded]),
    ].map(Object.fromEntries);
    expect(firstDifference(here, there, 'scorecard'), STALE).toBeUndefined();
    expect([observed.length >= 25, names.length >= 18]).toEqual([true, true]);
  });
});
