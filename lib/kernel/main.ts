import { show } from '../notebook/display.js';
import { spellOut } from './cell-source.js';
import { createHandler } from './handler.js';
import { lendOwnTypes } from './own-packages.js';
import { createServer } from './server.js';
import { tslab } from './tslab.js';

// The kernel's process. Jupyter starts it in the notebook's folder, with the path of a connection file.

lendOwnTypes(process.cwd());
const stock = tslab.createConverter({ isJS: false, isBrowser: false });
const converter = {
  ...stock,
  convert: (earlier: string, source: string): unknown => stock.convert(earlier, spellOut(source)),
};
const converters = { node: converter, browser: converter, close: (): void => converter.close() };
// tslab hands the last value of a cell to `log`.
const executor = tslab.createExecutor(process.cwd(), converters, { log: show, error: console.error });

process.on('SIGINT', () => executor.interrupt());
process.on('uncaughtException', (error) => console.error('Uncaught:', error));
process.on('unhandledRejection', (reason) => console.error('A promise that was not awaited failed:', reason));

// If Jupyter is killed, nobody is left to end the kernel.
const parent = process.ppid;
setInterval(() => process.ppid !== parent && process.exit(0), 2000).unref();

await createServer(createHandler(executor, false), process.argv[2]).init();
