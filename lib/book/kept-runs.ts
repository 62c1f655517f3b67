import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { builtText, packageFile } from '#platform/package-files';
import { dataFolders, stateFolder } from '../archive/workbook.js';
import { codeOf, type Notebook, withOutputsOf } from '../kernel/notebook.js';
import { nameOf } from '../kernel/notebook-file.js';
import { sha256, stampOf, writeText } from '../platform/files.js';
import { filesUnder } from '../platform/folders.js';

const HIDDEN = /^\.|^node_modules$|\.ipynb$/;
const QUOTED = /(?<=(['"`]))(?=([^'"`\n]*\w[^'"`\n]*)\1)/g;

function stampsUnder(path: string): string[] {
  if (!existsSync(path)) return [];
  const files = statSync(path).isDirectory()
    ? [...filesUnder(path, new Set(), HIDDEN)]
    : [[path, statSync(path)] as const];
  return files.map(([file, stats]) => `${file} ${stampOf(file, stats)}`);
}

/** The runs of a workbook's notebooks, each kept for as long as nothing that went into it has changed. */
export class KeptRuns {
  private readonly folder: string;
  private readonly common: string;

  constructor(workbook: string) {
    // Apart for each set of data folders, so that a look at another does not cost the runs on the first.
    this.folder = join(stateFolder(workbook), 'runs', sha256(dataFolders(workbook).join('\n')).slice(0, 12));
    const shipped = [
      'thesis.json',
      ...['scenarios', 'recorded'].flatMap((folder) =>
        readdirSync(packageFile(`data/${folder}`))
          .filter((name) => name.endsWith('.json'))
          .map((name) => `${folder}/${name}`),
      ),
    ];
    this.common = sha256(
      [
        builtText('build-id.txt'),
        ...shipped.map((name) => readFileSync(packageFile(`data/${name}`), 'utf8')),
        ...dataFolders(workbook).flatMap(stampsUnder),
      ].join('\n'),
    );
  }

  /** Any text in quotes may be the path of an input, or of an imported module. */
  private keyOf(file: string, notebook: Notebook): string {
    const code = codeOf(notebook);
    const named = [...code.join('\n').matchAll(QUOTED)].map(([, , text]) =>
      resolve(dirname(file), text.replaceAll('\\\\', '\\')),
    );
    return sha256(
      JSON.stringify([this.common, code, named.flatMap((path) => [path, `${path}.ts`]).flatMap(stampsUnder)]),
    );
  }

  /** With `mustBeOfKernel`, a run whose types were not checked does not count. */
  find(file: string, notebook: Notebook, mustBeOfKernel = false): Notebook | undefined {
    try {
      const { key, run, isOfKernel } = JSON.parse(readFileSync(join(this.folder, `${nameOf(file)}.json`), 'utf8'));
      if (mustBeOfKernel && !isOfKernel) return undefined;
      return key === this.keyOf(file, notebook) ? withOutputsOf(notebook, run) : undefined;
    } catch {
      // Absent or damaged: it is run again.
      return undefined;
    }
  }

  keep(file: string, run: Notebook, isOfKernel: boolean): void {
    writeText(join(this.folder, `${nameOf(file)}.json`), [
      JSON.stringify({ key: this.keyOf(file, run), isOfKernel, run }),
    ]);
  }
}
