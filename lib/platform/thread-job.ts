/** Work that threads can do. Node runs `file` in each thread; a browser calls `load`, and does the work in place. */
export interface ThreadJob<Question> {
  readonly file: string;
  load(): Promise<(question: Question) => unknown>;
  /** What holds for every question. */
  readonly brief?: unknown;
}
