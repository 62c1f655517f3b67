import { spawnSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { withLock } from '../../lib/platform/node/lock.js';
import { scratch } from '../support/files.js';

const { write } = scratch();

it('a lock that a dead process left is taken over, and then held by one at a time', async () => {
  const file = write('lock', String(spawnSync(process.execPath, ['-e', '0']).pid));
  const log = [];
  const work = async () => {
    log.push('in');
    await sleep(400);
    log.push('out');
  };
  await Promise.all([withLock(file, work), withLock(file, work)]);
  expect(log).toEqual(['in', 'out', 'in', 'out']);
});
