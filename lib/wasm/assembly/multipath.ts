import { add, both, mul, pairAt, setPair } from './lanes';
import { cosAt, sinAt, tablePlace } from './sines';

/** The columns: directions and two signals come in, and the two go out with their multipath. */
enum Column {
  east,
  north,
  up,
  code,
  phase,
  newCode,
  newPhase,
}

/** The twin of `addMultipath` in simulation/multipath.ts. */
export function addMultipath(
  rows: i32,
  perM: f64,
  groundM: f64,
  wallEastM: f64,
  wallNorthM: f64,
  codeAmplitude: f64,
  phaseAmplitude: f64,
): void {
  for (let row = 0; row < rows; row += 2) {
    const east = pairAt(Column.east, row);
    const north = pairAt(Column.north, row);
    const ground = tablePlace(mul(both(perM * groundM), pairAt(Column.up, row)));
    const wall = tablePlace(mul(both(-perM), add(mul(both(wallEastM), east), mul(both(wallNorthM), north))));
    const strength = f64x2.sqrt(mul(add(mul(east, east), mul(north, north)), both(0.5)));
    const cosines = add(inline.always(cosAt(ground)), inline.always(cosAt(wall)));
    const sines = add(inline.always(sinAt(ground)), inline.always(sinAt(wall)));
    setPair(Column.newCode, row, add(pairAt(Column.code, row), mul(mul(both(codeAmplitude), strength), cosines)));
    setPair(Column.newPhase, row, add(pairAt(Column.phase, row), mul(mul(both(phaseAmplitude), strength), sines)));
  }
}
