import type { Lines } from '../lines.js';
import { type EpochLine, parseAnyEpochLine } from './epoch-line.js';

/** Tags drift and jitter by less than this. */
const STEP_SLACK_S = 0.05;
/** No epoch has more lines than this. */
const MAX_LINES_AHEAD = 5000;

/**
 * Tells a writer's sloppiness from damage that looks like it, by the epochs before and after. A lost digit moves an
 * epoch line's fields too, and lost lines make a count wrong, but both put the epochs out of step.
 */
export class EpochLookout {
  private readonly lines: Lines;
  private readonly isRinex2: boolean;
  private readonly shapes = new Set<string>();
  private readonly excesses = new Set<number>();
  private lastTagS = Number.NaN;
  private lastButOneTagS = Number.NaN;

  constructor(lines: Lines, isRinex2: boolean) {
    this.lines = lines;
    this.isRinex2 = isRinex2;
  }

  /** To be called for each epoch that has been read. */
  passed(tagS: number): void {
    this.lastButOneTagS = this.lastTagS;
    this.lastTagS = tagS;
  }

  /** Whether to believe the time of an epoch line that is out of its columns: it is in step, or others have its shape. */
  believesTime({ tagS, shape = '' }: EpochLine): boolean {
    if (this.shapes.has(shape)) return true;
    const next = this.nextEpochs();
    const timesS = [this.lastButOneTagS, this.lastTagS, tagS, ...next.map((epoch) => epoch.tagS)].filter(
      Number.isFinite,
    );
    const isEven = (timeS: number, i: number): boolean =>
      timesS[i + 1] > timeS && Math.abs(timeS - 2 * timesS[i + 1] + timesS[i + 2]) < STEP_SLACK_S;
    if (timesS.length > 2 && !timesS.some(isEven) && !next.some((epoch) => epoch.shape === shape)) return false;
    this.shapes.add(shape);
    return true;
  }

  /** Whether an epoch that announced `excess` records too many has all its own: the next is in step, or it is a habit. */
  believesShortEpoch({ tagS }: EpochLine, excess: number): boolean {
    if (this.excesses.has(excess)) return true;
    const [next, nextButOne] = this.nextEpochs();
    if (!next) return false;
    const stepsS = [tagS - this.lastTagS, (nextButOne?.tagS ?? Number.NaN) - next.tagS].filter((stepS) => stepS > 0);
    if (!(next.tagS > tagS && next.tagS - tagS < 1.5 * Math.min(...stepsS))) return false;
    this.excesses.add(excess);
    return true;
  }

  private nextEpochs(): EpochLine[] {
    const ahead = this.lines.ahead();
    const epochs: EpochLine[] = [];
    while (epochs.length < 2 && ahead.next() && ahead.line < this.lines.line + MAX_LINES_AHEAD) {
      const epoch = parseAnyEpochLine(ahead, this.isRinex2);
      if (epoch && epoch.flag <= 1) epochs.push(epoch);
    }
    return epochs;
  }
}
