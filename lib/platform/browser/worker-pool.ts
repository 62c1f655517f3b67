import type { ThreadJob } from '../thread-job.js';

/** Answers each question in the thread that asks it. */
export class WorkerPool<Question> {
  private readonly job: ThreadJob<Question>;
  private loading?: ReturnType<ThreadJob<Question>['load']>;

  constructor(job: ThreadJob<Question>) {
    this.job = job;
  }

  async ask<Answer>(question: Question): Promise<Answer> {
    this.loading ??= this.job.load();
    return (await this.loading)(question) as Answer;
  }

  async close(): Promise<void> {}
}
