import { counted } from '../../core/errors.js';
import { MINUTES_A_DAY, type XrayFlux } from '../../core/index-records.js';
import { commonestStepS } from '../../core/time.js';

/** GOES 8 to 15 reported this share of the true flux, to agree with their forerunners. Flares were classed by it. */
export const OPERATIONAL_SCALE = 0.7;

/** Fill values lie outside these. */
const [LEAST_WM2, MOST_WM2] = [1e-12, 0.2];
/** A century: later times are fill values. */
const LATEST_GPS_S = 3.2e9;
const COARSE_STEP_S = 300;

/** Takes a file's samples of the 1 to 8 Å flux, and gives their means by minute on the operational scale. */
export class XraySamples {
  /** Usable or not. */
  count = 0;
  private readonly timesGpsS: number[] = [];
  private readonly fluxesWM2: number[] = [];
  private isRescaled = false;

  /** NaN stands for a sample that its provider has flagged. */
  add(timeGpsS: number, fluxWM2: number, isTrueFlux: boolean): void {
    this.count++;
    if (!(fluxWM2 >= LEAST_WM2 && fluxWM2 <= MOST_WM2 && timeGpsS >= 0 && timeGpsS < LATEST_GPS_S)) return;
    this.isRescaled ||= isTrueFlux;
    this.timesGpsS.push(timeGpsS);
    this.fluxesWM2.push(isTrueFlux ? OPERATIONAL_SCALE * fluxWM2 : fluxWM2);
  }

  notes(): string[] {
    const dropped = this.count - this.timesGpsS.length;
    if (dropped === 0) return [];
    const all = counted(this.count, 'X-ray sample');
    return [
      dropped === this.count
        ? `has no usable flux: all of its ${all} are flagged as bad or missing. Take another satellite's file.`
        : `left out ${dropped} of ${all} as flagged or missing, as in an eclipse of the satellite.`,
    ];
  }

  flux(): XrayFlux | undefined {
    const { timesGpsS, fluxesWM2, isRescaled } = this;
    if (timesGpsS.length === 0) return undefined;
    const stepS = commonestStepS(Float64Array.from(timesGpsS).sort()) ?? 60;
    // Averages are over one minute or five, and are stamped at their start.
    const heldMinutes = stepS === COARSE_STEP_S ? COARSE_STEP_S / 60 : 1;
    const days = new Map<number, { sums: Float64Array; counts: Float64Array }>();
    for (const [i, timeGpsS] of timesGpsS.entries()) {
      const first = Math.floor((timeGpsS + 1e-3) / 60);
      for (let minute = first; minute < first + heldMinutes; minute++) {
        const day = Math.floor(minute / MINUTES_A_DAY);
        const own = days.get(day) ?? { sums: new Float64Array(MINUTES_A_DAY), counts: new Float64Array(MINUTES_A_DAY) };
        days.set(day, own);
        own.sums[minute % MINUTES_A_DAY] += fluxesWM2[i];
        own.counts[minute % MINUTES_A_DAY]++;
      }
    }
    const means = [...days].map(([day, { sums, counts }]) => [day, sums.map((sum, i) => sum / counts[i])] as const);
    return { byDayWM2: new Map(means), stepS, isRescaled };
  }
}
