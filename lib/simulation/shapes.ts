/** A smooth step from 0 to 1, with slope 1/4 at x = 0. */
function logistic(x: number): number {
  return 1 / (1 + Math.exp(-x));
}

/** max(0, x) with its corner rounded over about `width`. */
export function softRamp(x: number, width: number): number {
  return x > 30 * width ? x : width * Math.log1p(Math.exp(x / width));
}

const FADE_HOURS = 0.5;

/** 1 between two hours and 0 well outside, with half an hour of fading on either side. */
export function lifetime(hour: number, startHour: number, endHour: number): number {
  const outside = Math.max(startHour - hour, hour - endHour, 0) / FADE_HOURS;
  return outside >= 1 ? 0 : Math.cos((Math.PI / 2) * outside) ** 2;
}

/** A step at x = 0 whose steepest slope is 1/`rise`, and which then fades over `decay`. */
export function pulse(x: number, rise: number, decay: number): number {
  return x < -10 * rise ? 0 : logistic((4 * x) / rise) * Math.exp(-softRamp(x, rise) / decay);
}
