/** One array of a NetCDF file of either generation. */
export interface Variable {
  readonly name: string;
  /** The names of its axes, the slowest first. */
  readonly axes: readonly string[];
  readonly shape: readonly number[];
  attribute(name: string): string | number | undefined;
  /** Its numbers as they are stored. With `fixed`, only those at one index of one axis. */
  read(fixed?: readonly [axis: number, index: number]): ArrayLike<number>;
}
