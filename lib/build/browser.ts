import { readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { build, type Plugin, type PluginBuild } from 'esbuild';

const MAPS = ['world_110m', 'world_50m', 'europe_110m', 'europe_50m'];

/** The outlines that Plotly would otherwise fetch. They ship inside a script that also sets up a Plotly of its own. */
function baseMaps(): string {
  const sandbox = { module: { exports: { topojson: {} as Record<string, unknown> } }, window: {} };
  runInNewContext(readFileSync('node_modules/plotly.js/dist/plotly-geo-assets.js', 'utf8'), sandbox);
  return JSON.stringify(Object.fromEntries(MAPS.map((name) => [name, sandbox.module.exports.topojson[name]])));
}

const offline: Plugin = {
  name: 'offline',
  setup(context: PluginBuild): void {
    context.onResolve({ filter: /^base-maps$/ }, ({ path }) => ({ path, namespace: 'maps' }));
    context.onLoad({ filter: /.*/, namespace: 'maps' }, () => ({ contents: baseMaps(), loader: 'json' }));
    // Only Plotly's tile maps use a style sheet, and we leave those out.
    context.onLoad({ filter: /maplibre.*\.css$/ }, () => ({ contents: '', loader: 'js' }));
  },
};

/** Makes the script of exported pages, their style sheet, and the JupyterLab extension. Gives the files that went in. */
export async function bundleBrowserCode(): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: ['page.ts', 'style.css', 'lab-extension.ts'].map((name) => `lib/book/browser/${name}`),
    outdir: 'dist/assets',
    bundle: true,
    minify: true,
    format: 'iife',
    // With `define` hidden, no bundled library registers with a page's module loader.
    define: { global: 'globalThis', define: 'undefined' },
    loader: { '.woff2': 'dataurl', '.woff': 'empty', '.ttf': 'empty' },
    banner: { js: '/*! Holds plotly.js and other open-source code: see THIRD-PARTY-NOTICES.txt of ionobook. */' },
    plugins: [offline],
    metafile: true,
    logLevel: 'error',
  });
  return Object.keys(metafile.inputs);
}
