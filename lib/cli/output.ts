/** A message for the user. Standard output is kept for results. */
export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}
