import { add, both, choose, div, lengthOf, mul, offsetsOf, pairAt, setPair, sub } from './lanes';

const STEPS: f64 = 64;
/** The table of core/angles.ts, which the library copies here. */
export const ARCTANGENTS: usize = memory.data(8 * 128, 16);

enum Constant {
  least,
  steps,
  half,
  step,
  one,
  third,
  fifth,
  degreesPerRadian,
  rightAngle,
  halfTurn,
  turn,
}
// They lie in memory, since V8 would build each anew, in three steps, wherever it is used.
const CONSTANTS = memory.data<f64>(
  [f64.MIN_VALUE, STEPS, 0.5, 1 / STEPS, 1, 1.0 / 3, 0.2, 180 / Math.PI, 90, 180, 360],
  8,
);

function constant(name: Constant): v128 {
  return v128.load64_splat(CONSTANTS + 8 * name);
}

/** The columns: directions come in, two angles go out, and the rest hold what is half done. */
enum Column {
  east,
  north,
  up,
  first,
  second,
  firstY,
  firstX,
  secondY,
  secondX,
  steps,
  rests,
}

function isNegative(values: v128): v128 {
  return f64x2.lt(values, both(0));
}

function withSignOf(y: v128, sizeDeg: v128): v128 {
  return v128.xor(sizeDeg, i64x2.shl(isNegative(y), 63));
}

/**
 * The twin of `atan2Deg` in core/angles.ts, for whole columns. It takes two short loops: in one long one, the processor
 * would wait for each division in turn.
 */
function atan2Deg(rows: i32, ys: Column, xs: Column, angles: Column): void {
  for (let row = 0; row < rows; row += 2) {
    const sizeY = f64x2.abs(pairAt(ys, row));
    const sizeX = f64x2.abs(pairAt(xs, row));
    const ratio = div(f64x2.pmin(sizeY, sizeX), f64x2.pmax(f64x2.pmax(sizeX, sizeY), constant(Constant.least)));
    const step = f64x2.floor(add(mul(ratio, constant(Constant.steps)), constant(Constant.half)));
    const tabulated = mul(step, constant(Constant.step));
    setPair(Column.steps, row, step);
    setPair(Column.rests, row, div(sub(ratio, tabulated), add(constant(Constant.one), mul(ratio, tabulated))));
  }
  for (let row = 0; row < rows; row += 2) {
    const rest = pairAt(Column.rests, row);
    const square = mul(rest, rest);
    const series = mul(square, sub(constant(Constant.third), mul(constant(Constant.fifth), square)));
    const at = offsetsOf(128, pairAt(Column.steps, row));
    const stepRad = v128.load64_lane(
      ARCTANGENTS + i32x4.extract_lane(at, 2),
      v128.load64_zero(ARCTANGENTS + i32x4.extract_lane(at, 0)),
      1,
    );
    const octantDeg = mul(
      constant(Constant.degreesPerRadian),
      add(stepRad, mul(rest, sub(constant(Constant.one), series))),
    );
    const y = pairAt(ys, row);
    const x = pairAt(xs, row);
    const isSteep = f64x2.gt(f64x2.abs(y), f64x2.abs(x));
    const quadrantDeg = choose(isSteep, sub(constant(Constant.rightAngle), octantDeg), octantDeg);
    setPair(
      angles,
      row,
      withSignOf(y, choose(isNegative(x), sub(constant(Constant.halfTurn), quadrantDeg), quadrantDeg)),
    );
  }
}

/** The twin of `anglesOf` in core/sky.ts: elevation and azimuth. */
export function lookAngles(rows: i32): void {
  for (let row = 0; row < rows; row += 2)
    setPair(Column.firstX, row, lengthOf(pairAt(Column.east, row), pairAt(Column.north, row)));
  inline.always(atan2Deg(rows, Column.up, Column.firstX, Column.first));
  inline.always(atan2Deg(rows, Column.east, Column.north, Column.second));
  for (let row = 0; row < rows; row += 2) {
    const signedDeg = pairAt(Column.second, row);
    setPair(Column.second, row, choose(isNegative(signedDeg), add(signedDeg, constant(Constant.turn)), signedDeg));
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
    setPair(Column.firstY, row, add(mul(sin, upKm), mul(mul(cos, rangeKm), north)));
    setPair(Column.firstX, row, lengthOf(outKm, eastKm));
    setPair(Column.secondY, row, eastKm);
    setPair(Column.secondX, row, outKm);
  }
  inline.always(atan2Deg(rows, Column.firstY, Column.firstX, Column.first));
  inline.always(atan2Deg(rows, Column.secondY, Column.secondX, Column.second));
  for (let row = 0; row < rows; row += 2) {
    const lonDeg = add(both(stationLonDeg), pairAt(Column.second, row));
    const isPastDateLine = f64x2.gt(f64x2.abs(lonDeg), constant(Constant.halfTurn));
    const turnDeg = withSignOf(lonDeg, constant(Constant.turn));
    setPair(Column.second, row, sub(lonDeg, v128.and(isPastDateLine, turnDeg)));
  }
}
