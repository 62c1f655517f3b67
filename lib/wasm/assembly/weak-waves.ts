import { add, both, div, mul, pairAt, setPair, sub } from './lanes';
import { sinAt, tablePlace } from './sines';

// The twins of the loops in simulation/weak-waves.ts, which says what they mean.

enum Train {
  amplitudeTecu,
  perKm,
  depth,
  perS,
  turns,
  east,
  north,
  lean,
  count,
}

/** The dying train and the growing one, each as the numbers of `Train`. */
export const TRAINS: usize = memory.data(2 * 8 * Train.count, 16);
const DYING: i32 = 0;
const GROWING: i32 = 1;

/** The columns. The sum of the waves comes in as zeros, and goes out. */
enum Column {
  timeGpsS,
  eastKm,
  northKm,
  eastDrift,
  northDrift,
  verticalTecu,
}

function numberOf(train: i32, number: Train): v128 {
  return v128.load64_splat(TRAINS + 8 * (train * Train.count + number));
}

function forward(train: i32, east: v128, north: v128): v128 {
  return add(mul(numberOf(train, Train.east), east), mul(numberOf(train, Train.north), north));
}

function smearing(train: i32, row: i32): v128 {
  const drift = forward(train, pairAt(Column.eastDrift, row), pairAt(Column.northDrift, row));
  const smear = mul(numberOf(train, Train.depth), sub(drift, numberOf(train, Train.lean)));
  const root = add(both(1), mul(smear, smear));
  const square = mul(root, root);
  const power = mul(square, square);
  return mul(power, power);
}

function fullTecu(train: i32, row: i32, ageS: v128): v128 {
  const forwardKm = forward(train, pairAt(Column.eastKm, row), pairAt(Column.northKm, row));
  const turns = add(numberOf(train, Train.turns), mul(numberOf(train, Train.perKm), forwardKm));
  return mul(
    numberOf(train, Train.amplitudeTecu),
    inline.always(sinAt(tablePlace(sub(turns, mul(numberOf(train, Train.perS), ageS))))),
  );
}

export function addWaveStep(start: i32, end: i32, startGpsS: f64, lengthS: f64): void {
  const perS = both(1 / lengthS);
  for (let row = start; row < end; row += 2) {
    const ageS = sub(pairAt(Column.timeGpsS, row), both(startGpsS));
    const share = mul(ageS, perS);
    const grown = mul(mul(share, share), sub(both(3), add(share, share)));
    const old = mul(sub(both(1), grown), inline.always(fullTecu(DYING, row, ageS)));
    const young = mul(grown, inline.always(fullTecu(GROWING, row, sub(ageS, both(lengthS)))));
    const oldSmearing = inline.always(smearing(DYING, row));
    const youngSmearing = inline.always(smearing(GROWING, row));
    const sumTecu = div(add(mul(old, youngSmearing), mul(young, oldSmearing)), mul(oldSmearing, youngSmearing));
    const beforeTecu = pairAt(Column.verticalTecu, row);
    const afterTecu = add(beforeTecu, sumTecu);
    // The partner of an odd last row belongs to the next step.
    setPair(Column.verticalTecu, row, row + 1 < end ? afterTecu : f64x2.shuffle(afterTecu, beforeTecu, 0, 3));
  }
}
