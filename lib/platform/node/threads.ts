import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';

export function coreCount(): number {
  return availableParallelism();
}

/** Lets the events that are waiting run, such as an interrupt. */
export function pause(): Promise<void> {
  return setImmediate();
}

/** In a worker thread: what its pool gave to every worker. */
export function briefOfWorker<Brief>(): Brief {
  return workerData;
}

/** In a worker thread: answers each question of its pool. */
export function answerQuestions<Question>(answer: (question: Question) => unknown): void {
  parentPort?.on('message', async (question: Question) => parentPort?.postMessage(await answer(question)));
}
