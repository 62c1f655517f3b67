import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker, workerData } from 'node:worker_threads';

/** What the two threads share: the port for questions and answers, and a flag that is raised with each answer. */
interface Line {
  readonly port: MessagePort;
  readonly flag: Int32Array;
}

type Reply<Answer> = { readonly answer: Answer } | { readonly failure: string };

/** A thread that runs out of memory cannot say so to one that is blocked. */
const PATIENCE_MS = 300_000;

/** Lets synchronous code use a library that only loads asynchronously: a thread does the work, and the caller waits. */
class BlockingWorker<Question, Answer> {
  private readonly file: string;
  private running?: Line & { readonly worker: Worker };

  constructor(file: string) {
    this.file = file;
  }

  private start(): Line & { readonly worker: Worker } {
    const { port1, port2 } = new MessageChannel();
    const flag = new Int32Array(new SharedArrayBuffer(4));
    const worker = new Worker(this.file, { execArgv: [], workerData: { port: port2, flag }, transferList: [port2] });
    // Its end has been reported by `ask`.
    worker.on('error', () => {}).unref();
    return { port: port1, flag, worker };
  }

  /** The answer, or why there is none. After a failure the next question gets a fresh thread. */
  ask(question: Question): Reply<Answer> {
    this.running ??= this.start();
    const { port, flag, worker } = this.running;
    Atomics.store(flag, 0, 0);
    port.postMessage(question);
    Atomics.wait(flag, 0, 0, PATIENCE_MS);
    const reply: Reply<Answer> = receiveMessageOnPort(port)?.message ?? { failure: 'its thread gave no answer' };
    if ('failure' in reply) {
      void worker.terminate();
      this.running = undefined;
    }
    return reply;
  }
}

/** A function that puts a question to the thread of `file`, and waits. Undefined where no thread can be waited for. */
export function blockingAsker<Question, Answer>(file: string): ((question: Question) => Reply<Answer>) | undefined {
  const worker = new BlockingWorker<Question, Answer>(file);
  return (question: Question): Reply<Answer> => worker.ask(question);
}

/** In the thread of a `BlockingWorker`: answers each question. */
export function answerBlocked<Question, Answer>(answer: (question: Question) => Promise<Answer>): void {
  const { port, flag }: Line = workerData;
  const release = (): void => {
    Atomics.store(flag, 0, 1);
    Atomics.notify(flag, 0);
  };
  process.on('exit', release);
  port.on('message', async (question: Question) => {
    try {
      port.postMessage({ answer: await answer(question) });
    } catch (error) {
      port.postMessage({ failure: String(error) });
    }
    release();
  });
}
