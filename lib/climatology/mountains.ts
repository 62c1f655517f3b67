/** A closed ring of places. */
export interface Outline {
  readonly name: string;
  readonly latDeg: readonly number[];
  readonly lonDeg: readonly number[];
}

/** Our own rough rings around the summits above 2000 m, good to some tens of kilometres. */
export const MOUNTAINS: readonly Outline[] = [
  {
    name: 'Alps',
    latDeg: [
      43.9, 44.1, 44.9, 45.5, 46.3, 46.8, 47.25, 47.55, 47.7, 47.85, 47.6, 46.8, 46.25, 46.1, 45.7, 45.85, 45.9, 45.55,
      45.1, 44.5, 44.15, 43.9,
    ],
    lonDeg: [
      7.3, 6.3, 5.55, 5.85, 6.7, 7.6, 9.2, 10.6, 12.8, 14.6, 15.8, 15.0, 14.6, 12.6, 11.0, 9.7, 8.2, 7.8, 7.3, 7.3, 7.9,
      7.3,
    ],
  },
  {
    name: 'Pyrenees',
    latDeg: [42.8, 43.05, 43.0, 42.85, 42.55, 42.3, 42.15, 42.4, 42.8],
    lonDeg: [-0.95, -0.7, 0.3, 1.7, 2.55, 2.4, 1.5, 0.3, -0.95],
  },
];
