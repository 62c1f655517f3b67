/** A message for the user. Standard output is kept for results. */
export function say(message: string): void {
  process.stderr.write(`${message}\n`);
}

/** Prints each warning once, though several results may share it. */
export function sayWarnings(results: readonly { readonly warnings: readonly string[] }[]): void {
  for (const warning of new Set(results.flatMap(({ warnings }) => warnings))) say(`warning: ${warning}`);
}

const LOG_STEP_MS = 5000;

/** A line of progress that redraws itself on a terminal, and is written every few seconds to a log. */
export function progressOnStderr(label: string): (done: number, total: number) => void {
  const startMs = Date.now();
  let shownMs = 0;
  return (done: number, total: number): void => {
    const leftS = Math.round(((Date.now() - startMs) * (total - done)) / done / 1000);
    const text = `${label}: ${done} of ${total}${done > 0 && done < total ? `, about ${leftS < 120 ? `${leftS} s` : `${Math.round(leftS / 60)} min`} left` : ''}`;
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${text}${done === total ? '\n' : ''}`);
    else if (done === total || Date.now() - shownMs >= LOG_STEP_MS) {
      shownMs = Date.now();
      say(text);
    }
  };
}
