import { createCells } from './cells.js';
import { reportStrayErrors } from './faults.js';
import { MendedHandler } from './handler.js';
import { lendOwnTypes } from './own-packages.js';
import { MendedServer } from './server.js';

// The kernel's process. Jupyter starts it in the notebook's folder, with the path of a connection file.

lendOwnTypes(process.cwd());
reportStrayErrors();
// With no listener, an interrupt before the first cell would end the process.
process.once('SIGINT', () => {});

// If Jupyter is killed, nobody is left to end the kernel.
const parent = process.ppid;
setInterval(() => process.ppid !== parent && process.exit(0), 2000).unref();

await new MendedServer(new MendedHandler(createCells(process.cwd())), process.argv[2]).init();
