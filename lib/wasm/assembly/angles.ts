import { add, both, choose, div, lengthOf, mul, offsetsOf, pairAt, setPair, sub } from './lanes';

const STEPS: f64 = 64;
/** The table of core/angles.ts, which the library copies here. */
export const ARCTANGENTS: usize = memory.data(8 * 128, 16);

/** The twin of `atan2Deg` in core/angles.ts. */
function atan2Deg(y: v128, x: v128): v128 {
  const sizeY = f64x2.abs(y);
  const sizeX = f64x2.abs(x);
  const isSteep = f64x2.gt(sizeY, sizeX);
  const isLevel = v128.andnot(f64x2.eq(sizeY, both(0)), isSteep);
  const ratio = choose(isLevel, mul(sizeY, sizeX), div(f64x2.pmin(sizeY, sizeX), f64x2.pmax(sizeX, sizeY)));
  const step = f64x2.floor(add(mul(ratio, both(STEPS)), both(0.5)));
  const tabulated = mul(step, both(1 / STEPS));
  const rest = div(sub(ratio, tabulated), add(both(1), mul(ratio, tabulated)));
  const square = mul(rest, rest);
  const restRad = mul(rest, sub(both(1), mul(square, sub(both(1.0 / 3), mul(both(0.2), square)))));
  const at = offsetsOf(128, step);
  const stepRad = v128.load64_lane(
    ARCTANGENTS + i32x4.extract_lane(at, 2),
    v128.load64_zero(ARCTANGENTS + i32x4.extract_lane(at, 0)),
    1,
  );
  const octantDeg = mul(both(180 / Math.PI), add(stepRad, restRad));
  const quadrantDeg = choose(isSteep, sub(both(90), octantDeg), octantDeg);
  const halfDeg = choose(f64x2.lt(x, both(0)), sub(both(180), quadrantDeg), quadrantDeg);
  return choose(f64x2.lt(y, both(0)), f64x2.neg(halfDeg), halfDeg);
}

/** The columns: directions come in, and two angles go out. */
enum Column {
  east,
  north,
  up,
  first,
  second,
}

/** The twin of `anglesOf` in core/sky.ts: elevation and azimuth. */
export function lookAngles(rows: i32): void {
  for (let row = 0; row < rows; row += 2) {
    const east = pairAt(Column.east, row);
    const north = pairAt(Column.north, row);
    setPair(Column.first, row, inline.always(atan2Deg(pairAt(Column.up, row), lengthOf(east, north))));
    const signedDeg = inline.always(atan2Deg(east, north));
    setPair(Column.second, row, choose(f64x2.lt(signedDeg, both(0)), add(signedDeg, both(360)), signedDeg));
  }
}

/** The twin of `piercePointsOf` in signals/shell.ts: latitude and longitude. */
export function piercePoints(
  rows: i32,
  sinLat: f64,
  cosLat: f64,
  stationLonDeg: f64,
  radiusKm: f64,
  heightKm: f64,
): void {
  const sin = both(sinLat);
  const cos = both(cosLat);
  const shellKm2 = both(heightKm * (2 * radiusKm + heightKm));
  for (let row = 0; row < rows; row += 2) {
    const north = pairAt(Column.north, row);
    const up = pairAt(Column.up, row);
    const riseKm = mul(both(radiusKm), up);
    const rangeKm = sub(f64x2.sqrt(add(mul(riseKm, riseKm), shellKm2)), riseKm);
    const upKm = add(both(radiusKm), mul(rangeKm, up));
    const outKm = sub(mul(cos, upKm), mul(mul(sin, rangeKm), north));
    const eastKm = mul(rangeKm, pairAt(Column.east, row));
    const axisKm = add(mul(sin, upKm), mul(mul(cos, rangeKm), north));
    setPair(Column.first, row, inline.always(atan2Deg(axisKm, lengthOf(outKm, eastKm))));
    const lonDeg = add(both(stationLonDeg), inline.always(atan2Deg(eastKm, outKm)));
    const westDeg = choose(f64x2.lt(lonDeg, both(-180)), add(lonDeg, both(360)), lonDeg);
    setPair(Column.second, row, choose(f64x2.gt(lonDeg, both(180)), sub(lonDeg, both(360)), westDeg));
  }
}
