import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { ThreadJob } from '../thread-job.js';

/** Most of what our workers allocate dies young; room for it spares the garbage collector. */
const YOUNG_GENERATION_MB = 96;

/** Threads that answer each message with one. There are as many as there are questions open at once. */
export class WorkerPool<Question> {
  private readonly job: ThreadJob<Question>;
  private readonly idle: Worker[] = [];

  constructor(job: ThreadJob<Question>) {
    this.job = job;
  }

  async ask<Answer>(question: Question): Promise<Answer> {
    const { file, brief: workerData } = this.job;
    const resourceLimits = { maxYoungGenerationSizeMb: YOUNG_GENERATION_MB };
    const worker = this.idle.pop() ?? new Worker(file, { execArgv: [], resourceLimits, workerData });
    worker.ref();
    worker.postMessage(question);
    const [answer] = await once(worker, 'message');
    // One that answers after a failure has closed the pool must not keep the program alive.
    worker.unref();
    this.idle.push(worker);
    return answer;
  }

  async close(): Promise<void> {
    await Promise.all(this.idle.splice(0).map((worker) => worker.terminate()));
  }
}
