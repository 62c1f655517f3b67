import { SPEED_OF_LIGHT_M_S } from '../core/constants.js';
import { tecuPerMetre } from '../signals/combinations.js';
import { smallMedian } from '../stats/robust.js';
import type { ArcRow, InView } from './in-view.js';
import type { SlipSettings } from './settings.js';
import { NEIGHBOURS, neighboursTecu, nextRoughRow, REACH, type Steps, Verdict } from './steps.js';
import { levelShiftCycles } from './wide-lane-test.js';

/** A spike is this many times further from the background than all its neighbours but one, which may be a slip too. */
const ISOLATION = 2;
const SHOULDER_SHARE = 0.25;
/** The scatter of 30 s steps near the cut-off on a quiet day. */
const QUIET_TECU = 0.08;
/** Eight times the steepest slant rate of the storm of 30 October 2003 at AMC2. */
const IMPOSSIBLE_TECU_MIN = 250;

/** A step that departs from its surroundings. */
interface Departure extends ArcRow {
  readonly sizeTecu: number;
}

function departureAt(steps: Steps, row: number): Departure {
  return { steps, row, sizeTecu: steps.tecTecu[row] - smallMedian(neighboursTecu(steps, row)) };
}

/** The root mean square of some values about a centre, without the two furthest, which may be slips themselves. */
function trimmedRms(values: readonly number[], centre: number): number {
  let squares = 0;
  let largest = 0;
  let second = 0;
  // No square is ever taken off the sum again, as a blunder's would swallow all the others.
  for (let i = 0; i < values.length; i++) {
    const square = (values[i] - centre) * (values[i] - centre);
    squares += Math.min(square, second);
    second = Math.max(second, Math.min(square, largest));
    largest = Math.max(largest, square);
  }
  const isTrimmed = values.length > 8;
  return Math.sqrt(isTrimmed ? squares / (values.length - 2) : (squares + largest + second) / values.length) || 0;
}

/**
 * The scatter of the steps around a row. Taken about their median, a wave inflates it; taken from their changes,
 * phase noise does, as it makes steps alternate. So it is the smaller of the two.
 */
function scatterTecu({ tecTecu, verdicts }: Steps, row: number): number {
  const aroundTecu: number[] = [];
  const changesTecu: number[] = [];
  for (let i = Math.max(0, row - REACH); i <= row + REACH && i < verdicts.length; i++) {
    if (i === row || verdicts[i] !== Verdict.kept) continue;
    if (aroundTecu.length > 0) changesTecu.push(tecTecu[i] - aroundTecu[aroundTecu.length - 1]);
    aroundTecu.push(tecTecu[i]);
  }
  return Math.min(trimmedRms(aroundTecu, smallMedian(aroundTecu)), trimmedRms(changesTecu, 0));
}

/** A departure in units of one equal slip on both carriers: 0.513 TECU for GPS. */
function inEqualSlips({ steps, sizeTecu }: Departure): number {
  const { carriers } = steps.arc;
  return sizeTecu / (tecuPerMetre(carriers) * SPEED_OF_LIGHT_M_S * (1 / carriers.secondHz - 1 / carriers.firstHz));
}

function fitsEqualSlips(departure: Departure): boolean {
  const slips = inEqualSlips(departure);
  return Math.abs(slips) > 0.5 && Math.abs(slips - Math.round(slips)) < 0.15;
}

/** A real gradient rises and falls over several epochs. Two whole slips in a row, on quiet ground, are the exception. */
function hasShoulder(spike: Departure, noiseTecu: number): boolean {
  const { steps, row, sizeTecu } = spike;
  return [row - 1, row + 1].some((beside) => {
    if (steps.verdicts[beside] !== Verdict.kept) return false;
    const shoulder = { steps, row: beside, sizeTecu: steps.tecTecu[beside] - steps.tecTecu[row] + sizeTecu };
    const isRaised = shoulder.sizeTecu / sizeTecu > SHOULDER_SHARE && Math.abs(shoulder.sizeTecu) > QUIET_TECU * 3;
    return isRaised && !(noiseTecu < QUIET_TECU && fitsEqualSlips(spike) && fitsEqualSlips(shoulder));
  });
}

function isSpike(departure: Departure, settings: SlipSettings): boolean {
  const { steps, row, sizeTecu } = departure;
  const size = Math.abs(sizeTecu);
  if (!(size >= settings.spikeTecu)) return false;
  // A slip smaller than an equal one, such as (5, 4), must move the wide lane.
  if (Math.abs(inEqualSlips(departure)) < 0.6 && Math.abs(levelShiftCycles(steps, row)) < 0.4) return false;

  const backgroundTecu = steps.tecTecu[row] - sizeTecu;
  const neighbours = neighboursTecu(steps, row);
  let rivals = 0;
  for (const stepTecu of neighbours) if (ISOLATION * Math.abs(stepTecu - backgroundTecu) > size) rivals++;
  if (rivals > (neighbours.length >= 4 ? 1 : 0)) return false;

  const noiseTecu = scatterTecu(steps, row);
  return !(size <= settings.spikeSigmas * noiseTecu || hasShoulder(departure, noiseTecu));
}

/**
 * Whether two of a step's nearest neighbours come close to it from below or pass it, and two from above. All but one
 * of a spike's lie well to one side, so this spares most steps of a storm the full test.
 */
function isAmongOthers({ tecTecu, verdicts }: Steps, row: number, closeTecu: number): boolean {
  let notBelow = 0;
  let notAbove = 0;
  const last = Math.min(verdicts.length - 1, row + NEIGHBOURS / 2);
  for (let i = Math.max(0, row - NEIGHBOURS / 2); i <= last; i++) {
    if (i === row || verdicts[i] !== Verdict.kept) continue;
    notBelow += Number(tecTecu[row] - tecTecu[i] < closeTecu);
    notAbove += Number(tecTecu[i] - tecTecu[row] < closeTecu);
  }
  return notBelow >= 2 && notAbove >= 2;
}

/** The spikes among the rows from `first` to `last`. */
function findSpikes(steps: Steps, settings: SlipSettings, first: number, last: number): Departure[] {
  const spikes: Departure[] = [];
  // Nearly every step lies close to both of its neighbours, and needs no further look.
  const closeTecu = settings.spikeTecu / 2;
  for (let row = first; row <= last; row++) {
    row = nextRoughRow(steps, row, last + 1, closeTecu);
    if (row > last || steps.verdicts[row] !== Verdict.kept || isAmongOthers(steps, row, closeTecu)) continue;
    const departure = departureAt(steps, row);
    if (isSpike(departure, settings)) spikes.push(departure);
  }
  return spikes;
}

/**
 * The spikes of an arc, after some of those found before were taken out. A test reads the verdicts only within
 * {@link REACH} of its row, so no row further from the old spikes can have become one.
 */
function findSpikesAround(before: readonly Departure[], settings: SlipSettings): Departure[] {
  const { steps } = before[0];
  let done = 0;
  return before.flatMap(({ row }) => {
    const first = Math.max(done + 1, row - REACH);
    done = Math.min(steps.verdicts.length - 1, row + REACH);
    return findSpikes(steps, settings, first, done);
  });
}

/**
 * Whether most of the sky moves with a spike, as under a flare. A receiver can slip on all channels at once as well,
 * but then by whole cycles, or with the wide lanes moving too.
 */
function isSharedBySky(spike: Departure, inView: InView): boolean {
  const sky = inView
    .recordsAt(spike.steps.arc.timeGpsS[spike.row])
    .filter(({ steps, row }) => steps.verdicts[row] !== Verdict.gap)
    .map(({ steps, row }) => departureAt(steps, row));
  const alike = sky.filter(({ sizeTecu }) => sizeTecu / spike.sizeTecu > 1 / 3 && sizeTecu / spike.sizeTecu < 3);
  if (alike.length < 3 || alike.length <= sky.length / 2) return false;
  const wideLanesCycles = alike.map(({ steps, row }) => steps.wideLaneCycles[row] || 0);
  return Math.abs(smallMedian(wideLanesCycles)) < 0.5 && alike.filter(fitsEqualSlips).length < 0.7 * alike.length;
}

function markImpossible({ arc, tecTecu, verdicts }: Steps, settings: SlipSettings): void {
  for (let row = 1; row < verdicts.length; row++) {
    const sizeTecu = Math.abs(tecTecu[row]);
    if (!(sizeTecu > settings.spikeTecu) || verdicts[row] !== Verdict.kept) continue;
    if (sizeTecu > (IMPOSSIBLE_TECU_MIN * (arc.timeGpsS[row] - arc.timeGpsS[row - 1])) / 60)
      verdicts[row] = Verdict.spike;
  }
}

/**
 * Marks the steps that stand alone: far from their neighbours, far above the local scatter, and not shared by the
 * other satellites. These are the slips that the wide lane cannot see, or sees too faintly.
 */
export function markSpikes(station: readonly Steps[], inView: InView, settings: SlipSettings): void {
  for (const steps of station) markImpossible(steps, settings);
  // Taking out one slip can uncover a smaller one beside it.
  let byArc = station.map((steps) => findSpikes(steps, settings, 1, steps.verdicts.length - 1));
  while (byArc.length > 0) {
    const slips = byArc.flat().filter((spike) => !isSharedBySky(spike, inView));
    for (const { steps, row } of slips) steps.verdicts[row] = Verdict.spike;
    byArc = byArc
      .filter((spikes) => spikes.some(({ steps, row }) => steps.verdicts[row] === Verdict.spike))
      .map((spikes) => findSpikesAround(spikes, settings));
  }
}
