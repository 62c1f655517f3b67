import { mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { withFile } from './files.js';

const POLL_MS = 200;
const HEARTBEAT_MS = 5000;
/** Without a heartbeat for this long, the holder's number belongs to some other process by now. */
const ABANDONED_MS = 60_000;

function isHeld(file: string): boolean {
  try {
    if (Date.now() - statSync(file).mtimeMs > ABANDONED_MS) return false;
    // Signal 0 only asks whether the process is there. An empty file is one that is just being written.
    return process.kill(Number(readFileSync(file, 'utf8')) || process.pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}

function tryToTake(file: string): boolean {
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    return false;
  }
}

/** Lets one process of this machine do some work at a time. The lock of one that was killed is taken over. */
export async function withLock<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  while (!withFile(file, () => tryToTake(file))) {
    await sleep(POLL_MS * (0.5 + Math.random()));
    if (statSync(file, { throwIfNoEntry: false }) && !isHeld(file)) rmSync(file, { force: true });
  }
  const heartbeat = setInterval(() => {
    if (statSync(file, { throwIfNoEntry: false })) utimesSync(file, new Date(), new Date());
  }, HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    rmSync(file, { force: true });
  }
}
