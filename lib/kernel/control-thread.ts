import { createHmac } from 'node:crypto';
import { Session } from 'node:inspector/promises';
import { createRequire } from 'node:module';
import { setTimeout } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { CLOSED, type ControlBrief, HEARD, IN_CELL } from './control.js';

// Passes the control channel's messages to the kernel and back. If a cell is too busy to hear an interrupt, it stops it.

const PATIENCE_MS = 100;
const { address, key, state }: ControlBrief = workerData;

function asksToStop(frames: readonly Buffer[]): boolean {
  const [signature, ...parts] = frames.slice(frames.findIndex((frame) => String(frame) === '<IDS|MSG>') + 1);
  const digest = createHmac('sha256', key).update(Buffer.concat(parts)).digest('hex');
  return String(signature) === digest && /^(interrupt|shutdown)_request$/.test(JSON.parse(String(parts[0])).msg_type);
}

/** A signal would not do: Windows has none, and elsewhere it cannot stop a loop that runs after an `await`. */
async function breakIn(): Promise<void> {
  const session = new Session();
  session.connectToMainThread();
  await session.post('Runtime.terminateExecution');
  session.disconnect();
}

const { Router } = createRequire(createRequire(import.meta.url).resolve('tslab'))('zeromq');
const socket = new Router({ sendTimeout: 0, linger: 0 });
await socket.bind(address);
parentPort?.on('message', (reply?: unknown[]) => (reply ? socket.send(reply).catch(() => {}) : socket.close()));

let passed = 0;
for await (const frames of socket) {
  parentPort?.postMessage(frames);
  passed++;
  while (asksToStop(frames)) {
    await setTimeout(PATIENCE_MS);
    if (Atomics.load(state, HEARD) >= passed) break;
    if (Atomics.exchange(state, IN_CELL, 0) === 1) await breakIn();
  }
}
Atomics.store(state, CLOSED, 1);
Atomics.notify(state, CLOSED);
