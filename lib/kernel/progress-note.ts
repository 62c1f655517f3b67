import { writeFileSync } from 'node:fs';

/** A notebook's process tells nothing until it is done, so a command that runs it names a file for this. */
export function noteProgress(text: string): void {
  if (process.env.IONOBOOK_PROGRESS_FILE) writeFileSync(process.env.IONOBOOK_PROGRESS_FILE, text);
}
