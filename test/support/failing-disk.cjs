// Preloaded into a process and its threads. Under the folder DISK, writes fail with DISK_FAULT once a thread has
// written DISK_BYTES there. The fault KILL ends the process in the middle of that write.
const fs = require('node:fs');
const { resolve } = require('node:path');

const { DISK, DISK_FAULT, DISK_BYTES } = process.env;
const { openSync, closeSync, writeFileSync } = fs;
const open = new Set();
let left = Number(DISK_BYTES);

const isOnDisk = (path) => (typeof path === 'number' ? open.has(path) : resolve(String(path)).startsWith(DISK));
const fault = (syscall) => Object.assign(new Error(DISK_FAULT), { code: DISK_FAULT, syscall });

fs.openSync = (path, flags, ...rest) => {
  if (DISK_FAULT === 'EROFS' && isOnDisk(path) && /^[wa]/.test(flags)) throw fault('open');
  const descriptor = openSync(path, flags, ...rest);
  if (isOnDisk(path)) open.add(descriptor);
  return descriptor;
};
fs.closeSync = (descriptor) => {
  open.delete(descriptor);
  closeSync(descriptor);
};
fs.writeFileSync = (path, content, ...rest) => {
  // A file with no name gives its room back.
  if (!isOnDisk(path) || (left > 0 && typeof path === 'number' && fs.fstatSync(path).nlink === 0))
    return writeFileSync(path, content, ...rest);
  const bytes = Buffer.from(content);
  writeFileSync(path, bytes.subarray(0, Math.max(0, left)), ...rest);
  left -= bytes.length;
  if (left >= 0) return;
  if (DISK_FAULT === 'KILL') process.kill(process.pid, 'SIGKILL');
  throw fault('write');
};
require('node:module').syncBuiltinESMExports();
