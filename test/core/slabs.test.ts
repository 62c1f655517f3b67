import { describe, expect, it } from 'vitest';
import { newColumn, newFlags } from '../../lib/core/columns.js';
import { withScratchColumns } from '../../lib/core/slabs.js';

const placeOf = ({ buffer, byteOffset }) => ({ buffer, byteOffset });
const holdsOnly = (column, wanted) => column.every((value) => value === wanted);

describe('scratch columns', () => {
  it('use the same memory again, and start as zeros each time', () => {
    const [first, second] = [1, 2].map((mark) =>
      withScratchColumns(() => {
        const column = newColumn(1000);
        expect(holdsOnly(column, 0)).toBe(true);
        return placeOf(column.fill(mark));
      }),
    );
    expect(second.buffer).toBe(first.buffer);
    expect(second.byteOffset).toBe(first.byteOffset);
  });

  it('leave alone the columns of the work around them, over many slabs and after an error', () => {
    const lasting = newColumn(100).fill(1);
    withScratchColumns(() => {
      const outer = [];
      for (let i = 0; i < 40; i++) {
        outer.push(newFlags(3).fill(2), newColumn(50_000).fill(2));
        const failing = () => {
          for (let n = 0; n < 20; n++) newColumn(50_000).fill(3);
          throw new Error('stopped');
        };
        expect(() => withScratchColumns(failing)).toThrow('stopped');
      }
      expect(outer.every((column) => holdsOnly(column, 2))).toBe(true);
    });
    const later = newColumn(100).fill(4);
    withScratchColumns(() => newColumn(100_000).fill(5));
    expect([holdsOnly(lasting, 1), holdsOnly(later, 4)]).toEqual([true, true]);
  });
});
