import type { LiveCell } from './cell.js';

// Which cells a run takes.

const isOwn = ({ setting }: LiveCell): boolean => setting.kind === 'own';
const isCurrent = ({ ranSource, source }: LiveCell): boolean => ranSource === source;

export const isInOpenAnswer = ({ setting }: LiveCell): boolean =>
  setting.element.closest('details.answer[open]') !== null;

/** The lesson, the reader's own answers, and the worked answers up to the last that is open. The others can wait. */
export function wholeRun(cells: readonly LiveCell[]): LiveCell[] {
  const last = cells.map((cell) => !cell.isExercise || isInOpenAnswer(cell)).lastIndexOf(true);
  return cells.filter((cell, i) => (isOwn(cell) ? cell.source.trim() !== '' : i <= last));
}

/** One cell, after those that it may need and that have not been run as they are now. */
export function runUpTo(cells: readonly LiveCell[], target: LiveCell): LiveCell[] {
  const before = cells
    .slice(0, cells.indexOf(target))
    .filter((cell) => (isOwn(target) ? !cell.isExercise : !isOwn(cell)));
  const first = before.findIndex((cell) => !isCurrent(cell));
  return [...(first < 0 ? [] : before.slice(first)), target];
}

/** The last cell of an open answer that has not been run. */
export function waitingAnswer(cells: readonly LiveCell[]): LiveCell | undefined {
  return cells.filter((cell) => isInOpenAnswer(cell) && cell.ranSource === undefined).at(-1);
}
