import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { type BuildOptions, build, type Plugin, type PluginBuild } from 'esbuild';
import { assetScript } from '../book/live/protocol.js';

const MAPS = ['world_110m', 'world_50m', 'europe_110m', 'europe_50m'];
const SOURCE = 'lib/book/browser';

/** The outlines that Plotly would otherwise fetch. They ship inside a script that also sets up a Plotly of its own. */
function baseMaps(): object {
  const sandbox = { module: { exports: { topojson: {} as Record<string, unknown> } }, window: {} };
  runInNewContext(readFileSync('node_modules/plotly.js/dist/plotly-geo-assets.js', 'utf8'), sandbox);
  return Object.fromEntries(MAPS.map((name) => [name, sandbox.module.exports.topojson[name]]));
}

/** The files of the package that the library reads, and that go into its bundles for a browser. */
export function shippedFiles(): string[] {
  const jsonIn = (folder: string): string[] =>
    readdirSync(folder).flatMap((name) => (name.endsWith('.json') ? [`${folder}/${name}`] : []));
  return ['package.json', 'data/thesis.json', ...jsonIn('data/scenarios'), ...jsonIn('data/recorded')].sort();
}

const MADE_MODULES: Readonly<Record<string, () => object>> = {
  'base-maps': baseMaps,
  'shipped-files': () => Object.fromEntries(shippedFiles().map((file) => [file, readFileSync(file, 'utf8')])),
};

const offline: Plugin = {
  name: 'offline',
  setup(context: PluginBuild): void {
    context.onResolve({ filter: /^(base-maps|shipped-files)$/ }, ({ path }) => ({ path, namespace: 'made' }));
    context.onLoad({ filter: /.*/, namespace: 'made' }, ({ path }) => ({
      contents: JSON.stringify(MADE_MODULES[path]()),
      loader: 'json',
    }));
    // Only Plotly's tile maps use a style sheet, and we leave those out.
    context.onLoad({ filter: /maplibre.*\.css$/ }, () => ({ contents: '', loader: 'js' }));
  },
};

const COMMON: BuildOptions = {
  bundle: true,
  minify: true,
  format: 'iife',
  // Picks the browser's half of lib/platform: see "imports" in package.json.
  conditions: ['ionobook-browser', 'module'],
  // With `define` hidden, no bundled library registers with a page's module loader.
  define: { global: 'globalThis', define: 'undefined' },
  loader: { '.woff2': 'dataurl', '.woff': 'empty', '.ttf': 'empty' },
  banner: { js: '/*! Holds open-source code of others: see THIRD-PARTY-NOTICES.txt of ionobook. */' },
  plugins: [offline],
  logLevel: 'error',
};

const LIGHT_DANFO = resolve(SOURCE, 'worker/light-danfo.ts');

const BUNDLES: readonly BuildOptions[] = [
  // A page that stands alone, and the JupyterLab extension.
  {
    entryPoints: ['page.ts', 'style.css', 'lab-extension.ts'].map((name) => `${SOURCE}/${name}`),
    outdir: 'dist/assets',
  },
  { entryPoints: ['lib/browser.ts'], outfile: 'dist/assets/ionobook.js', format: 'esm' },
  // The book, whose pages load only the scripts and fonts that they use.
  {
    entryPoints: Object.entries({ book: 'site/book.ts', plotly: 'site/plots.ts', maps: 'maps.ts' })
      .concat([['book', 'site/book.css']])
      .map(([out, name]) => ({ in: `${SOURCE}/${name}`, out })),
    outdir: 'dist/site',
    loader: { ...COMMON.loader, '.woff2': 'file' },
    assetNames: 'fonts/[name]',
  },
  {
    entryPoints: [`${SOURCE}/worker/main.ts`],
    outfile: 'dist/site/worker.js',
    // danfo's own plots need a document, which a worker lacks.
    external: ['plotly.js-dist-min'],
    alias: { mathjs: LIGHT_DANFO, '@tensorflow/tfjs-node': LIGHT_DANFO },
  },
];

/** Makes all that runs in a browser. Gives the files that went in. */
export async function bundleBrowserCode(): Promise<string[]> {
  const results = await Promise.all(BUNDLES.map((options) => build({ ...COMMON, ...options, metafile: true })));
  writeFileSync('dist/site/worker.js', assetScript('worker', readFileSync('dist/site/worker.js', 'utf8')));
  return results.flatMap(({ metafile }) => Object.keys(metafile?.inputs ?? {}));
}
