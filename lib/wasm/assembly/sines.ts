import { add, both, mul, offsetsOf, sub } from './lanes';

// The twins of the functions of these names in simulation/shapes.ts.

const SINE_STEPS: i32 = 4096;
/** The table of simulation/shapes.ts, which the library copies here. */
export const SINES: usize = memory.data(8 * (3 * SINE_STEPS), 16);

export function tablePlace(turns: v128): v128 {
  return mul(sub(turns, f64x2.floor(turns)), both(SINE_STEPS));
}

function between(table: usize, place: v128): v128 {
  const step = f64x2.floor(place);
  const at = offsetsOf(2 * SINE_STEPS, step);
  // Each of the two loads its value and the next one.
  const first = v128.load(table + i32x4.extract_lane(at, 0));
  const second = v128.load(table + i32x4.extract_lane(at, 2));
  const value = f64x2.shuffle(first, second, 0, 2);
  return add(value, mul(sub(place, step), sub(f64x2.shuffle(first, second, 1, 3), value)));
}

export function sinAt(place: v128): v128 {
  return inline.always(between(SINES, place));
}

export function cosAt(place: v128): v128 {
  return inline.always(between(SINES + 8 * (SINE_STEPS / 4), place));
}
