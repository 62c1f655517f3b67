import { faultOf } from '../core/errors.js';
import { answerQuestions } from '../platform/threads.js';
import type { Order } from './job.js';
import { processMonth } from './month.js';

// A worker thread. It answers each order with nothing, or with the reason why its part could not be written.
answerQuestions((order: Order) => faultOf(() => processMonth(order))?.message);
