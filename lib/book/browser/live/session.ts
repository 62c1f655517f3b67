import type { Output } from '../../../kernel/notebook.js';
import type { CellResult, HeldFile, Reply, Request } from '../../live/protocol.js';
import { loadAsset } from '../site/assets.js';

/** What ends the request that a worker was busy with, when it is stopped. */
export class Stopped extends Error {}

export interface Listener {
  output(place: number, output: Output, isProgress: boolean): void;
  /** It waits for a file of the book, which may be large. */
  loading(name: string): void;
}

let workerAddress: string | undefined;

/** A worker that runs cells. Only ending it stops an endless loop, so a stopped session is not used again. */
export class Session {
  private readonly listener: Listener;
  private worker?: Worker;
  private isStopped = false;
  private asked?: { resolve(reply: Reply): void; reject(error: Error): void };

  constructor(listener: Listener) {
    this.listener = listener;
  }

  async hold(files: readonly File[]): Promise<readonly HeldFile[]> {
    return (await this.ask<'held'>({ type: 'hold', files })).files;
  }

  run(request: Omit<Extract<Request, { type: 'run' }>, 'type'>): Promise<CellResult> {
    return this.ask<'ran'>({ type: 'run', ...request });
  }

  stop(): void {
    this.isStopped = true;
    this.worker?.terminate();
    this.asked?.reject(new Stopped());
  }

  private async ask<Type extends Reply['type']>(request: Request): Promise<Extract<Reply, { type: Type }>> {
    // A page on a disk can start a worker only from text.
    workerAddress ??= URL.createObjectURL(new Blob([await loadAsset('worker')], { type: 'text/javascript' }));
    if (this.isStopped) throw new Stopped();
    this.worker ??= Object.assign(new Worker(workerAddress), {
      onmessage: ({ data }: MessageEvent<Reply>) => this.hear(data),
      onerror: ({ message }: ErrorEvent) =>
        this.asked?.reject(new Error(`The worker that runs the cells failed (${message}).`)),
    });
    this.worker.postMessage(request);
    return new Promise((resolve, reject) => {
      this.asked = { resolve: resolve as (reply: Reply) => void, reject };
    });
  }

  private hear(reply: Reply): void {
    if (this.isStopped) return;
    if (reply.type === 'output') this.listener.output(reply.place, JSON.parse(reply.json), reply.isProgress);
    else if (reply.type === 'need') void this.supply(reply.name);
    else this.asked?.resolve(reply);
  }

  private async supply(name: string): Promise<void> {
    this.listener.loading(name);
    const found = await loadAsset(name).then(
      (text) => ({ text }),
      ({ message }: Error) => ({ failure: message }),
    );
    this.worker?.postMessage({ type: 'asset', name, ...found } satisfies Request);
  }
}
