import type { Command } from './command.js';

export const KERNEL_FLAG: Command['flags'] = {
  kernel: { help: 'Run through Jupyter and the kernel, which checks the types of the cells. Slower, and needs Python' },
};
