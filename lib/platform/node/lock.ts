import { existsSync, mkdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { faultOf } from '../../core/errors.js';
import { removeFile, withFile } from '../files.js';

const POLL_MS = 200;
const HEARTBEAT_MS = 5000;
/** Without a heartbeat for this long, the holder's number belongs to some other process by now. */
const ABANDONED_MS = 60_000;
/** An empty lock is one that is just being written, or one whose holder was killed at that moment. */
const UNSIGNED_MS = 3000;

function isAbandoned(file: string): boolean {
  try {
    const [pid, host = hostname()] = readFileSync(file, 'utf8').split('\n');
    if (Date.now() - statSync(file).mtimeMs > (Number(pid) > 0 ? ABANDONED_MS : UNSIGNED_MS)) return true;
    // Signal 0 only asks whether the process is there. Of another machine's, only the heartbeat tells.
    if (Number(pid) > 0 && host === hostname()) process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ESRCH' || code === 'EPERM' || code === 'ENOENT') return code === 'ESRCH';
    throw error;
  }
}

function tryToTake(file: string): boolean {
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(file, `${process.pid}\n${hostname()}`, { flag: 'wx' });
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST') return false;
    // On a full disk the file is made, and then cannot be filled.
    if (syscall !== 'open') rmSync(file, { force: true });
    throw error;
  }
}

/** Under a lock of its own, or else the slower of two who found it abandoned would remove the other's new one. */
function clearIfAbandoned(file: string): void {
  const guard = `${file}.clearing`;
  if (isAbandoned(guard)) rmSync(guard, { force: true });
  if (!isAbandoned(file) || !tryToTake(guard)) return;
  try {
    if (isAbandoned(file)) rmSync(file, { force: true });
  } finally {
    rmSync(guard, { force: true });
  }
}

/** Lets one process at a time do some work, also among machines with one disk. A killed one's lock is taken over. */
export async function withLock<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  for (;;) {
    withFile(file, () => clearIfAbandoned(file));
    if (withFile(file, () => tryToTake(file))) break;
    await sleep(POLL_MS * (0.5 + Math.random()));
  }
  const heartbeat = setInterval(
    () => faultOf(() => withFile(file, () => utimesSync(file, new Date(), new Date()))),
    HEARTBEAT_MS,
  );
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
    // One that cannot be removed is taken over in time, and must not hide what became of the work.
    if (existsSync(file)) faultOf(() => removeFile(file));
  }
}
