import { cpSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build, type Plugin, type PluginBuild } from 'esbuild';

const OUT = 'dist/danfo';

// Our one addition. It lives here so that a notebook with no DataFrame loads neither danfo nor its types.
const TO_DATA_FRAME = `exports.toDataFrame = (result, part) => {
  const { columns, values } = require('../notebook/result-table.js').resultTable(result, part);
  return new danfo.DataFrame(values, { columns });
};
`;
const TYPES = `import type { DataFrame } from './types/danfojs-node/src/index';
export * from './types/danfojs-node/src/index';
/** Any result of ionobook as one long table; or one part of it, such as the 'slips' of a RoTEC. */
export declare function toDataFrame(result: object, part?: string): DataFrame;
`;

/** Two large libraries that few tables need start only when a name is first taken from them. */
const onFirstUse: Plugin = {
  name: 'on-first-use',
  setup(context: PluginBuild): void {
    context.onResolve({ filter: /^(mathjs|xlsx)$/, namespace: 'file' }, ({ path, resolveDir }) => ({
      path,
      namespace: 'lazy',
      pluginData: resolveDir,
    }));
    context.onLoad({ filter: /.*/, namespace: 'lazy' }, ({ path, pluginData }) => ({
      contents: `module.exports = new Proxy({}, { get: (_, name) => require('${path}')[name] });`,
      resolveDir: pluginData,
    }));
  },
};

// What @tensorflow/tfjs exports, less WebGL, which Node lacks. That package would add 170 MB of prebuilt copies.
const TENSORFLOW = `const core = require('@tensorflow/tfjs-core');
require('@tensorflow/tfjs-core/dist/register_all_gradients');
require('@tensorflow/tfjs-core/dist/public/chained_ops/register_all_chained_ops');
const layers = require('@tensorflow/tfjs-layers');
const converter = require('@tensorflow/tfjs-converter');
const data = require('@tensorflow/tfjs-data');
const backend = require('@tensorflow/tfjs-node');
const version = {
  tfjs: core.version_core,
  'tfjs-core': core.version_core,
  'tfjs-backend-cpu': backend.version_cpu,
  'tfjs-data': data.version_data,
  'tfjs-layers': layers.version_layers,
  'tfjs-converter': converter.version_converter,
};
exports.__esModule = true;
exports.default = { ...core, ...layers, ...converter, data, version };
`;

/** The override puts only a backend in place of the native TensorFlow, so danfo is given the other parts here. */
const tensorFlowInParts: Plugin = {
  name: 'tensorflow-in-parts',
  setup(context: PluginBuild): void {
    context.onLoad({ filter: /tensorflowlib\.js$/ }, () => ({ contents: TENSORFLOW }));
  },
};

/**
 * Makes `ionobook/danfo`: danfojs-node in one file, with its own types. As published it downloads code from outside
 * the registry and a native TensorFlow; the overrides in package.json replace both, but reach no one who installs
 * ionobook. Gives the files that went in.
 */
export async function bundleDanfo(): Promise<string[]> {
  const { metafile } = await build({
    entryPoints: ['danfojs-node'],
    outfile: `${OUT}/bundle.js`,
    bundle: true,
    platform: 'node',
    minify: true,
    keepNames: true,
    external: ['plotly.js-dist-min'],
    // Node 21 and later warn, on standard error, when their own punycode is loaded.
    alias: { punycode: resolve('node_modules/punycode/punycode.js') },
    plugins: [onFirstUse, tensorFlowInParts],
    metafile: true,
    logLevel: 'error',
  });
  const filter = (path: string): boolean => path.endsWith('.d.ts') || statSync(path).isDirectory();
  cpSync('node_modules/danfojs-node/dist', `${OUT}/types`, { recursive: true, filter });
  writeFileSync(`${OUT}/package.json`, '{ "type": "commonjs" }\n');
  writeFileSync(`${OUT}/index.d.ts`, TYPES);
  // An ES module can import from CommonJS only the names that it sees assigned.
  const names = Object.keys(createRequire(resolve(OUT, 'index.js'))('./bundle.js'));
  const lines = ["const danfo = require('./bundle.js');", ...names.map((name) => `exports.${name} = danfo.${name};`)];
  writeFileSync(`${OUT}/index.js`, `${lines.join('\n')}\n${TO_DATA_FRAME}`);
  return Object.keys(metafile.inputs);
}
