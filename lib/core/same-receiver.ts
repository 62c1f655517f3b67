import { lowerBound } from './columns.js';
import { SPEED_OF_LIGHT_M_S } from './constants.js';
import { isPhase, type Observations, type SatelliteTrack } from './observations.js';
import { bandHz } from './systems.js';
import { commonestStepS } from './time.js';

// What the values of two pieces say of whether one receiver made both.

/** Daily files often share their boundary epoch, with the clock set anew. */
const MIN_SHARED_EPOCHS = 3;
const LONGEST_STEP_S = 300;
const SAMPLED_EPOCHS = 20;
/** In metres or cycles. Streams round a code to 2 cm. */
const SAME_VALUE = 0.03;
const MAX_SEAM_S = 150;
/** What the ionosphere may do to the geometry-free phase across a seam. Another receiver has other ambiguities. */
const MAX_SEAM_JUMP_M = 0.15;
const MIN_SEAM_SATELLITES = 3;

function rowAt({ timeGpsS }: SatelliteTrack, atGpsS: number): number {
  const row = lowerBound(timeGpsS, atGpsS);
  return timeGpsS[row] === atGpsS ? row : -1;
}

/** The finite values of a track at a time, by code. */
function valuesAt(track: SatelliteTrack, atGpsS: number): Map<string, number> {
  const row = rowAt(track, atGpsS);
  const all = Object.entries(track.signals).map(([code, { values }]): [string, number] => [code, values[row]]);
  return new Map(all.filter(([, value]) => Number.isFinite(value)));
}

function sharedTracks(a: Observations, b: Observations): [SatelliteTrack, SatelliteTrack][] {
  const others = new Map(b.tracks.map((track) => [track.satellite, track]));
  return a.tracks.flatMap((track): [SatelliteTrack, SatelliteTrack][] => {
    const other = others.get(track.satellite);
    return other ? [[track, other]] : [];
  });
}

/** Whether two records share a value. Versions of RINEX name a signal differently, so any of its band and kind will do. */
function agree(first: ReadonlyMap<string, number>, second: ReadonlyMap<string, number>): boolean[] {
  const kindOf = (code: string): string => code.slice(0, 2).replace('P', 'C');
  const differences = [...first].flatMap(([code, value]) =>
    [...second].filter(([other]) => kindOf(other) === kindOf(code)).map(([, other]) => Math.abs(value - other)),
  );
  return differences.length > 0 ? [Math.min(...differences) < SAME_VALUE] : [];
}

/** Whether two pieces were recorded at the same time, and if so whether they hold the same values or others. */
export function overlapOf(a: Observations, b: Observations): 'none' | 'same' | 'other' {
  const [own, others] = [a.epochsGpsS, b.epochsGpsS];
  if (!(others[0] <= own[own.length - 1] && own[0] <= others[others.length - 1])) return 'none';
  const stepS = Math.min(commonestStepS(own) ?? 0, LONGEST_STEP_S);
  const sharedGpsS: number[] = [];
  let between = 0;
  for (const timeGpsS of others) {
    const at = lowerBound(own, timeGpsS);
    if (own[at] === timeGpsS) sharedGpsS.push(timeGpsS);
    else if (own[at] - own[at - 1] <= 1.5 * stepS) between++;
  }
  if (sharedGpsS.length + between < Math.min(MIN_SHARED_EPOCHS, own.length / 2, others.length / 2)) return 'none';
  if (sharedGpsS.length === 0) return between >= MIN_SHARED_EPOCHS ? 'other' : 'none';

  const stride = Math.ceil(sharedGpsS.length / SAMPLED_EPOCHS);
  const sampleGpsS = sharedGpsS.filter((_, i) => i % stride === 0);
  const verdicts = sharedTracks(a, b).flatMap(([first, second]) =>
    sampleGpsS.flatMap((timeGpsS) => agree(valuesAt(first, timeGpsS), valuesAt(second, timeGpsS))),
  );
  // Each constellation may have a file of its own.
  if (verdicts.length === 0) return 'none';
  return 2 * verdicts.filter(Boolean).length >= verdicts.length ? 'same' : 'other';
}

/** Whether the phases of one piece run on in the next, which only those of one receiver do. */
export function runsOn(earlier: Observations, later: Observations): boolean {
  const [endGpsS, startGpsS] = [earlier.epochsGpsS[earlier.epochsGpsS.length - 1], later.epochsGpsS[0]];
  if (!(Math.abs(startGpsS - endGpsS) <= MAX_SEAM_S)) return false;
  const jumpsM = sharedTracks(earlier, later).flatMap(([first, second]) => {
    const [before, after] = [valuesAt(first, endGpsS), valuesAt(second, startGpsS)];
    const changesM = new Map<string, number>();
    for (const [code, cycles] of before) {
      const hertz = bandHz(first.satellite[0] + code[1], first.channel) ?? Number.NaN;
      const changeM = (((after.get(code) ?? Number.NaN) - cycles) * SPEED_OF_LIGHT_M_S) / hertz;
      if (isPhase(code) && Number.isFinite(changeM)) changesM.set(code[1], changeM);
    }
    const [oneM, otherM] = changesM.values();
    return changesM.size > 1 ? [Math.abs(oneM - otherM)] : [];
  });
  const smooth = jumpsM.filter((jumpM) => jumpM < MAX_SEAM_JUMP_M).length;
  return smooth >= MIN_SEAM_SATELLITES && 3 * smooth >= 2 * jumpsM.length;
}
