/** Up to this size, the series below are exact to the last digit. */
const SMALL_RAD = 0.04;

/**
 * An angle with its sine and cosine. An orbit's angles mostly move by little, and turning the pair by a short series
 * costs a fraction of `Math.sin` and `Math.cos`.
 */
export class Angle {
  rad: number = Number.NaN;
  sin: number = Number.NaN;
  cos: number = Number.NaN;

  set(angleRad: number): this {
    this.rad = angleRad;
    this.sin = Math.sin(angleRad);
    this.cos = Math.cos(angleRad);
    return this;
  }

  /** For an angle that is never turned: it is worked out only if it is another than before. */
  keep(angleRad: number): this {
    return angleRad === this.rad ? this : this.set(angleRad);
  }

  /** Becomes the sum of an angle, which may be this one, and a step. */
  setBeyond({ rad, sin, cos }: Angle, stepRad: number): this {
    if (!(Math.abs(stepRad) < SMALL_RAD)) return this.set(rad + stepRad);
    const square = stepRad * stepRad;
    const sinStep = stepRad * (1 - square * (1 / 6 - square * (1 / 120 - square * (1 / 5040))));
    const lessCos = square * (1 / 2 - square * (1 / 24 - square * (1 / 720 - square * (1 / 40_320))));
    this.rad = rad + stepRad;
    this.sin = sin + (cos * sinStep - sin * lessCos);
    this.cos = cos - (sin * sinStep + cos * lessCos);
    return this;
  }
}
