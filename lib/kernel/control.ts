import { Worker } from 'node:worker_threads';

/** The places in the memory that the two threads share. */
export const HEARD = 0;
export const IN_CELL = 1;
export const CLOSED = 2;

/** What the thread of the control channel is started with. */
export interface ControlBrief {
  readonly address: string;
  readonly key: string;
  readonly state: Int32Array;
}

const state = new Int32Array(new SharedArrayBuffer(12));

/** Says whether it is a cell's own code that runs now, which alone may be stopped by force. Gives what was said before. */
export function setInCell(isInCell: boolean): boolean {
  return Atomics.exchange(state, IN_CELL, Number(isInCell)) === 1;
}

/** Listens to Jupyter's control channel on a thread of its own, where a busy cell cannot block it. */
export function listenForControl(
  address: string,
  key: string,
  handle: (frames: Buffer[], send: (reply: unknown[]) => void) => void,
): void {
  const workerData: ControlBrief = { address, key, state };
  const thread = new Worker(new URL('./control-thread.js', import.meta.url), { workerData });
  thread.on('message', (frames: Uint8Array[]) => {
    Atomics.add(state, HEARD, 1);
    handle(
      frames.map((frame) => Buffer.from(frame)),
      (reply) => thread.postMessage(reply),
    );
  });
  // The process would abort if it ended while that thread waits in ZeroMQ.
  process.on('exit', () => {
    thread.postMessage(undefined);
    Atomics.wait(state, CLOSED, 0, 1000);
  });
}
