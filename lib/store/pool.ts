import { withLock } from '#platform/lock';
import { WorkerPool } from '#platform/worker-pool';
import { mapConcurrently } from '../core/concurrency.js';
import { removeDrafts } from '../platform/files.js';
import { failed, type Order, type Outcome, WORKER_FILE } from './job.js';
import { lockOf } from './layout.js';

/** Does some work on a part while no other run does, after clearing what a killed one has left of it. */
export function withPart<Result>(file: string, work: () => Promise<Result>): Promise<Result> {
  return withLock(lockOf(file), () => {
    removeDrafts([file]);
    return work();
  });
}

/** Carries out orders on worker threads. If one fails the others go on, unless the disk is the cause. */
export async function runOrders(
  orders: readonly Order[],
  threads: number,
  done: (order: Order, outcome: Outcome) => void,
): Promise<void> {
  const pool = new WorkerPool<Order>({
    file: WORKER_FILE,
    load: async () => (await import('./store-month.js')).storeMonth,
  });
  let fatal: Outcome | undefined;
  const ask = (order: Order): Promise<Outcome> =>
    pool.ask<Outcome>(order).catch((error: Error) => {
      const failure = `${order.station} ${order.month} could not be processed: ${error.message}`;
      return { isWritten: false, short: [], warnings: [], failure };
    });
  try {
    await mapConcurrently(orders, threads, async (order) => {
      const outcome = fatal ?? (await withPart(order.file, () => ask(order)).catch(failed));
      if (outcome.isFatal) fatal ??= outcome;
      done(order, outcome);
    });
  } finally {
    await pool.close();
  }
}
