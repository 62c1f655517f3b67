/** max(0, x) with its corner rounded over about `width`. */
export function softRamp(x: number, width: number): number {
  return (x + Math.sqrt(x * x + width * width)) / 2;
}

/** Rises from 0 at 0 to 1 at 1, and is level at both ends. */
export function smoothStep(x: number): number {
  return x * x * (3 - 2 * x);
}

export const FADE_HOURS = 0.5;

/** 1 between two hours, and 0 beyond half an hour of fading on either side. */
export function lifetime(hour: number, startHour: number, endHour: number): number {
  const outside = Math.min(1, Math.max(startHour - hour, hour - endHour, 0) / FADE_HOURS);
  return 1 - smoothStep(outside);
}

/** A pulse is nothing this many rises before its step, and this many decays after it. */
export const PULSE_REACH = { rises: 5, decays: 12 } as const;

/** A step at x = 0 whose steepest slope is 1/`rise`, and which then fades over `decay`. */
export function pulse(x: number, rise: number, decay: number): number {
  return Math.exp(-softRamp(x, rise) / decay) / (1 + Math.exp((-4 * x) / rise));
}

const SINE_STEPS = 4096;
const QUARTER = SINE_STEPS / 4;
/** A turn and a quarter, so that it holds the cosines too. */
const SINES: Float64Array = Float64Array.from({ length: SINE_STEPS + QUARTER + 2 }, (_, i) =>
  Math.sin((2 * Math.PI * i) / SINE_STEPS),
);

/** V8 builds a constant into the code that reads it only if it is not exported. */
export const SINE_TABLE: Float64Array = SINES;

/** Where an angle in whole turns lies in the table of sines. */
export function tablePlace(turns: number): number {
  return (turns - Math.floor(turns)) * SINE_STEPS;
}

export function sinAt(place: number): number {
  const step = place | 0;
  return SINES[step] + (place - step) * (SINES[step + 1] - SINES[step]);
}

export function cosAt(place: number): number {
  const step = place | 0;
  return SINES[step + QUARTER] + (place - step) * (SINES[step + QUARTER + 1] - SINES[step + QUARTER]);
}

/** The sine of an angle in whole turns, to 3·10⁻⁷, from a table. A simulated decade takes a billion of these. */
export function sinTurns(turns: number): number {
  return sinAt(tablePlace(turns));
}

export function cosTurns(turns: number): number {
  return cosAt(tablePlace(turns));
}
