export { basename, delimiter, dirname, join, resolve } from 'node:path';
