import { newColumn } from '../core/columns.js';
/**
 * The least-squares polynomial of a given degree through (x, y), evaluated at each x.
 *
 * It projects y on polynomials that are orthogonal over these very points (Forsythe 1957), so there are no normal
 * equations to lose digits in, even with x near 10⁹ seconds.
 * @example polynomialTrend(Float64Array.of(0, 1, 2), Float64Array.of(0, 3, 0), 1) // [1, 1, 1]
 */
export function polynomialTrend(x: Float64Array, y: Float64Array, degree: number): Float64Array {
  const count = x.length;
  const trend = newColumn(count);
  const centre = (x[0] + x[count - 1]) / 2;
  const scale = 2 / (x[count - 1] - x[0] || 1);
  const previous = newColumn(count);
  const current = newColumn(count).fill(1);
  let previousNorm = 1;
  for (let order = 0; order <= Math.min(degree, count - 1); order++) {
    let norm = 0;
    let projection = 0;
    let moment = 0;
    for (let i = 0; i < count; i++) {
      norm += current[i] * current[i];
      projection += current[i] * y[i];
      moment += current[i] * current[i] * (x[i] - centre) * scale;
    }
    const [weight, shift, carry] = [projection / norm, moment / norm, norm / previousNorm];
    for (let i = 0; i < count; i++) {
      trend[i] += weight * current[i];
      const next = ((x[i] - centre) * scale - shift) * current[i] - carry * previous[i];
      previous[i] = current[i];
      current[i] = next;
    }
    previousNorm = norm;
  }
  return trend;
}
