// A station's day takes thousands of short columns, and memory of its own for each would be a large part of the
// pipeline's time. So they are cut from shared slabs, as Node's small Buffers are.
const SLAB_BYTES = 1 << 18;
const SCRATCH_SLAB_BYTES = 1 << 22;

/** Zeroed memory for one column. */
export interface Room {
  readonly buffer: ArrayBuffer;
  readonly offset: number;
}

let slab = new ArrayBuffer(0);
let slabUsed = 0;

/** Slabs that are used again and again: all of them, the one in hand, and how much of that is taken. */
let scratch: { readonly slabs: Uint8Array<ArrayBuffer>[]; index: number; used: number } | undefined;
/** Held weakly between uses, so that a program that is done with them gets the memory back. */
let idleSlabs: WeakRef<Uint8Array<ArrayBuffer>[]> | undefined;

const aligned = (bytes: number): number => (bytes + 7) & ~7;

/** No part of these slabs is handed out twice. */
function lastingRoom(bytes: number): Room {
  if (bytes > SLAB_BYTES / 4) return { buffer: new ArrayBuffer(bytes), offset: 0 };
  if (slabUsed + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    slabUsed = 0;
  }
  const offset = slabUsed;
  slabUsed += aligned(bytes);
  return { buffer: slab, offset };
}

export function reserve(bytes: number): Room {
  if (!scratch || bytes > SCRATCH_SLAB_BYTES / 4) return lastingRoom(bytes);
  if (scratch.used + bytes > SCRATCH_SLAB_BYTES) {
    scratch.index++;
    scratch.used = 0;
  }
  const { slabs, index, used: offset } = scratch;
  slabs[index] ??= new Uint8Array(SCRATCH_SLAB_BYTES);
  scratch.used += aligned(bytes);
  return { buffer: slabs[index].fill(0, offset, offset + bytes).buffer, offset };
}

/**
 * Does some work whose new columns are all done with when it ends, and uses their memory again. Nothing that it
 * returns or remembers may hold one of them.
 *
 * Fresh memory for each simulated month would make V8 collect its whole heap several times a month, and each time
 * throw away code that it had compiled.
 */
export function withScratchColumns<Result>(work: () => Result): Result {
  const outer = scratch;
  const slabs = outer?.slabs ?? idleSlabs?.deref() ?? [];
  if (idleSlabs?.deref() !== slabs) idleSlabs = new WeakRef(slabs);
  scratch = { slabs, index: outer?.index ?? 0, used: outer?.used ?? 0 };
  try {
    return work();
  } finally {
    scratch = outer;
  }
}
