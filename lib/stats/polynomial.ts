import { newColumn } from '../core/columns.js';
import { withScratchColumns } from '../core/slabs.js';
import { wasmBlocks } from '../wasm/blocks.js';

/**
 * The least-squares polynomial of a given degree through (x, y), evaluated at each x.
 *
 * It projects y on polynomials that are orthogonal over these very points (Forsythe 1957), so there are no normal
 * equations to lose digits in, even with x near 10⁹ seconds.
 * @example polynomialTrend(Float64Array.of(0, 1, 2), Float64Array.of(0, 3, 0), 1) // [1, 1, 1]
 */
export function polynomialTrend(x: Float64Array, y: Float64Array, degree: number): Float64Array {
  const trend = newColumn(x.length);
  if (!addTrendInWasm(x, y, degree, trend)) withScratchColumns(() => addTrend(x, y, degree, trend));
  return trend;
}

/** False if the module cannot do it. */
function addTrendInWasm(x: Float64Array, y: Float64Array, degree: number, trend: Float64Array): boolean {
  const blocks = wasmBlocks();
  if (!blocks || x.length === 0 || y.length !== x.length || degree !== (degree | 0)) return false;
  const width = blocks.loops.TREND_BLOCKS.value;
  if (x.length > width * blocks.blockRows) return false;
  blocks.put(0, x);
  blocks.put(width, y);
  blocks.loops.trend(x.length, degree);
  trend.set(blocks.view(2 * width, x.length));
  return true;
}

function addTrend(x: Float64Array, y: Float64Array, degree: number, trend: Float64Array): void {
  const count = x.length;
  const centre = (x[0] + x[count - 1]) / 2;
  const scale = 2 / (x[count - 1] - x[0] || 1);
  const previous = newColumn(count);
  const current = newColumn(count).fill(1);
  // Over all points: the square of the current polynomial, its product with y, and its square times x.
  let norm = count;
  let projection = 0;
  let moment = 0;
  for (let i = 0; i < count; i++) {
    projection += y[i];
    moment += (x[i] - centre) * scale;
  }
  let previousNorm = 1;
  for (let order = 0; order < Math.min(degree, count - 1); order++) {
    const weight = projection / norm;
    const shift = moment / norm;
    const carry = norm / previousNorm;
    previousNorm = norm;
    norm = projection = moment = 0;
    for (let i = 0; i < count; i++) {
      const at = (x[i] - centre) * scale;
      const now = current[i];
      const next = (at - shift) * now - carry * previous[i];
      trend[i] += weight * now;
      previous[i] = now;
      current[i] = next;
      norm += next * next;
      projection += next * y[i];
      moment += next * next * at;
    }
  }
  const lastWeight = projection / norm;
  for (let i = 0; i < count; i++) trend[i] += lastWeight * current[i];
}
