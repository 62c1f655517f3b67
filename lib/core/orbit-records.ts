/** One broadcast message of GPS, Galileo or BeiDou: Keplerian elements with their corrections, and the satellite's clock (IS-GPS-200). */
export interface Ephemeris {
  readonly satellite: string;
  /** t_oc */
  readonly clockTimeGpsS: number;
  readonly clockBiasS: number;
  readonly clockDriftSPerS: number;
  readonly clockDriftRateSPerS2: number;
  /** t_oe, as a full time and not as seconds of a week. */
  readonly referenceTimeGpsS: number;
  readonly issueOfData: number;
  readonly sqrtSemiMajorAxisSqrtM: number;
  readonly eccentricity: number;
  readonly meanAnomalyRad: number;
  readonly meanMotionDifferenceRadS: number;
  readonly perigeeRad: number;
  readonly inclinationRad: number;
  readonly inclinationRateRadS: number;
  /** Ω₀: longitude of the ascending node at the start of the week. */
  readonly nodeRad: number;
  readonly nodeRateRadS: number;
  readonly cucRad: number;
  readonly cusRad: number;
  readonly crcM: number;
  readonly crsM: number;
  readonly cicRad: number;
  readonly cisRad: number;
  readonly groupDelayS: number;
  /** Zero is healthy. */
  readonly health: number;
  /** The message holds for half of this on either side of its reference time. */
  readonly fitIntervalS: number;
}

/** One GLONASS message: the satellite's motion at one time, in the Earth-fixed frame. */
export interface StateMessage
  extends Pick<Ephemeris, 'satellite' | 'referenceTimeGpsS' | 'clockBiasS' | 'health' | 'fitIntervalS'> {
  readonly positionM: readonly number[];
  readonly velocityMS: readonly number[];
  /** By the Sun and the Moon. */
  readonly accelerationMS2: readonly number[];
}

export type Message = Ephemeris | StateMessage;

/** One tabulated position from an SP3 file. */
export interface OrbitNode {
  readonly satellite: string;
  readonly timeGpsS: number;
  readonly xM: number;
  readonly yM: number;
  readonly zM: number;
  /** NaN where the file has none. */
  readonly clockS?: number;
}

/** The unit in which an orbit is right or wrong. */
export type OrbitPiece = Message | OrbitNode;

/** What an orbit file holds: broadcast messages or tabulated positions. */
export interface OrbitRecords {
  readonly source: string;
  readonly isSimulated?: boolean;
  readonly ephemerides: readonly Ephemeris[];
  readonly states?: readonly StateMessage[];
  readonly nodes: readonly OrbitNode[];
  readonly warnings: readonly string[];
}

export function messagesOf({ ephemerides, states = [] }: Pick<OrbitRecords, 'ephemerides' | 'states'>): Message[] {
  return [...ephemerides, ...states];
}
