import type { MimeBundle } from '../figures/mime.js';

/** Sends an output to the running cell. With `isUpdate`, it replaces the earlier output of the same id. */
export type Outlet = (data: MimeBundle, displayId?: string, isUpdate?: boolean) => void;

// Kept on the global object, because a notebook may import another copy of ionobook than the kernel's.
const holder = globalThis as { ionobookOutlet?: Outlet };

/** Undefined outside a notebook. */
export function currentOutlet(): Outlet | undefined {
  return holder.ionobookOutlet;
}

export function setOutlet(outlet: Outlet | undefined): void {
  holder.ionobookOutlet = outlet;
}

/** Shows an output in the running cell, or outside a notebook prints its text. */
export function emit(bundle: MimeBundle): void {
  const outlet = currentOutlet();
  if (outlet) outlet(bundle);
  else console.log(bundle['text/plain']);
}
