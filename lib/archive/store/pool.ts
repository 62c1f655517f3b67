import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { mapConcurrently } from '../../core/concurrency.js';
import { type Order, WORKER_FILE } from './job.js';

/** Most of what a month allocates dies young; room for it spares the garbage collector. */
const YOUNG_GENERATION_MB = 96;

/** Carries out orders on worker threads. `done` gets the reason if one failed; the others go on. */
export async function runOrders(
  orders: readonly Order[],
  threads: number,
  done: (order: Order, failure?: string) => void,
): Promise<void> {
  const idle: Worker[] = [];
  const start = (): Worker =>
    new Worker(WORKER_FILE, {
      execArgv: [],
      resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB },
    });
  await mapConcurrently(orders, threads, async (order) => {
    const worker = idle.pop() ?? start();
    worker.postMessage(order);
    try {
      const [failure] = await once(worker, 'message');
      idle.push(worker);
      done(order, failure);
    } catch (error) {
      done(order, `${order.station} ${order.month} could not be processed: ${(error as Error).message}`);
    }
  });
  await Promise.all(idle.map((worker) => worker.terminate()));
}
