import { lowerBound } from '../core/columns.js';
import type { Place } from '../core/geodesy.js';
import { numberSetting, resolveSettings, type SettingsTable } from '../core/settings.js';
import type { Soundings } from '../core/soundings.js';
import { bearingDeg, destination, groundDistanceKm } from '../core/sphere.js';
import { piercePointDistanceKm } from '../signals/shell.js';
import type { Sighting } from './sightings.js';

/** The place of the thesis's ionosonde. */
export const DOURBES: Place = { latDeg: 50.1, lonDeg: 4.6 };

export interface IonosondeSettings {
  readonly spanHours: number;
  readonly radiusKm: number;
  readonly eLayerKm: number;
  readonly fLayerKm: number;
  readonly weakSpreadMhz: number;
  readonly strongSpreadMhz: number;
}

const SETTINGS: SettingsTable<IonosondeSettings> = {
  spanHours: numberSetting(1, 0, 24, 'Soundings count this long before and after an event'),
  radiusKm: numberSetting(100, 0, 10_000, 'An ionogram speaks for the layer within this distance'),
  eLayerKm: numberSetting(100, 50, 2000, 'Height of the E layer'),
  fLayerKm: numberSetting(400, 50, 2000, 'Height of the F layer'),
  weakSpreadMhz: numberSetting(0.2, 0, 30, 'Frequency spread from which spread F is weak'),
  strongSpreadMhz: numberSetting(0.5, 0, 30, 'Spread above which it is strong'),
};

/** What an ionosonde saw around an event (Tables 4.10 and 4.11). */
export interface IonosondeView {
  readonly soundings: number;
  /** The range of foEs, where 0 is a sounding with no sporadic E. NaN if nothing is known. */
  readonly foEsMinMhz: number;
  readonly foEsMaxMhz: number;
  readonly spreadF: 'none' | 'weak' | 'strong' | 'unknown';
  /** From the ionosonde to where the line of sight crosses each layer, and whether that is within the radius. */
  readonly eDistanceKm: number;
  readonly fDistanceKm: number;
  readonly isENear: boolean;
  readonly isFNear: boolean;
}

type Ray = Pick<Sighting, 'timeGpsS' | 'elevationDeg' | 'ippLatDeg' | 'ippLonDeg'>;

/** Where an event's line of sight crosses another height (Figure 4.24). */
export function piercePointAt(station: Place, { elevationDeg, ippLatDeg, ippLonDeg }: Ray, heightKm: number): Place {
  const azimuthDeg = bearingDeg(station, { latDeg: ippLatDeg, lonDeg: ippLonDeg });
  return destination(station, azimuthDeg, piercePointDistanceKm(90 - elevationDeg, heightKm));
}

/** Joins an event with the soundings around it. With a position alone, it gives the distances and nothing else. */
export function ionosondeView(
  station: Place,
  event: Ray,
  ionosonde: Pick<Soundings, 'position'> & Partial<Soundings>,
  options: Partial<IonosondeSettings> = {},
): IonosondeView {
  const settings = resolveSettings(SETTINGS, options);
  const { position, timeGpsS = new Float64Array() } = ionosonde;
  const [first, end] = [-3600 * settings.spanHours, 3600 * settings.spanHours + 0.5].map((offsetS) =>
    lowerBound(timeGpsS, event.timeGpsS + offsetS),
  );
  const rangeOf = (column?: Float64Array): number[] => {
    const values = Array.from(column?.subarray(first, end) ?? [], (value) => value || 0);
    return [Math.min, Math.max].map((extreme) => (values.length > 0 ? extreme(...values) : Number.NaN));
  };
  const [[foEsMinMhz, foEsMaxMhz], [, spreadMhz]] = [rangeOf(ionosonde.foEsMhz), rangeOf(ionosonde.spreadMhz)];
  const grade = spreadMhz > settings.strongSpreadMhz ? 'strong' : spreadMhz >= settings.weakSpreadMhz ? 'weak' : 'none';
  const [eDistanceKm, fDistanceKm] = [settings.eLayerKm, settings.fLayerKm].map((heightKm) =>
    groundDistanceKm(position, piercePointAt(station, event, heightKm)),
  );
  return {
    ...{ soundings: end - first, foEsMinMhz, foEsMaxMhz, spreadF: Number.isNaN(spreadMhz) ? 'unknown' : grade },
    ...{
      eDistanceKm,
      fDistanceKm,
      isENear: eDistanceKm <= settings.radiusKm,
      isFNear: fDistanceKm <= settings.radiusKm,
    },
  };
}
