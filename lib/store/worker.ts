import { parentPort } from 'node:worker_threads';
import { faultOf } from '../formats/damage.js';
import type { Order } from './job.js';
import { processMonth } from './month.js';

// A worker thread. It answers each order with nothing, or with the reason why its part could not be written.
parentPort?.on('message', (order: Order) => parentPort?.postMessage(faultOf(() => processMonth(order))?.message));
