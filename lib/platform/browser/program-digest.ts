/** Nothing that a page computes outlives it, so no other release can have made it. */
export function programDigest(_entryFile: string): string {
  return 'browser';
}
