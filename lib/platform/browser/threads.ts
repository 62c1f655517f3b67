/** A page's work is done in one thread: a page on a disk cannot start others from a file. */
export function coreCount(): number {
  return 1;
}

export function pause(): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve));
}
