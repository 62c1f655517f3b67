import { mapConcurrently } from '../core/concurrency.js';
import { WorkerPool } from '../platform/worker-pool.js';
import { type Order, WORKER_FILE } from './job.js';

/** Carries out orders on worker threads. `done` gets the reason if one failed; the others go on. */
export async function runOrders(
  orders: readonly Order[],
  threads: number,
  done: (order: Order, failure?: string) => void,
): Promise<void> {
  const pool = new WorkerPool(WORKER_FILE);
  await mapConcurrently(orders, threads, async (order) => {
    const failure = await pool
      .ask<string | undefined>(order)
      .catch((error: Error) => `${order.station} ${order.month} could not be processed: ${error.message}`);
    done(order, failure);
  });
  await pool.close();
}
