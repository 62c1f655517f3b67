import { wasmBlocks } from '../wasm/blocks.js';

/** Inverts a positive definite matrix, given row by row, in place (Gauss-Jordan). */
export function invert(matrix: Float64Array, size: number): void {
  const blocks = wasmBlocks();
  if (blocks && matrix.length <= blocks.capacity) {
    blocks.put(0, matrix);
    blocks.loops.invert(size);
    matrix.set(blocks.view(0, matrix.length));
    return;
  }
  for (let pivot = 0; pivot < size; pivot++) {
    const own = pivot * size;
    const scale = 1 / matrix[own + pivot];
    matrix[own + pivot] = 1;
    for (let j = 0; j < size; j++) matrix[own + j] *= scale;
    for (let row = 0; row < size * size; row += size) {
      const factor = matrix[row + pivot];
      if (row === own || factor === 0) continue;
      matrix[row + pivot] = 0;
      for (let j = 0; j < size; j++) matrix[row + j] -= factor * matrix[own + j];
    }
  }
}
