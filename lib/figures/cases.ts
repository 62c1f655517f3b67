import { piercePointAt } from '../climatology/ionosonde.js';
import { MOUNTAINS } from '../climatology/mountains.js';
import { jetNodes } from '../climatology/proximity.js';
import { listSightings, type Sighting } from '../climatology/sightings.js';
import type { Study } from '../climatology/study.js';
import { FORMULA } from '../core/basis.js';
import { groupBy } from '../core/columns.js';
import type { Place } from '../core/geodesy.js';
import { destination } from '../core/sphere.js';
import { formatGpsTime, HOUR_S } from '../core/time.js';
import type { Winds } from '../core/winds.js';
import { extentOf, range } from '../stats/lists.js';
import { basisWithWinds, type Case } from '../store/cases.js';
import { curveWithin, ROTEC_AXIS } from './arcs.js';
import type { Captioned } from './caption.js';
import { chart, type Panel, TIME } from './chart.js';
import { eventMap } from './event-map.js';
import type { Figure } from './figure.js';
import { type MapOptions, type Track, trackMap } from './map.js';
import { blankFigure } from './missing.js';
import { withSlider } from './slider.js';

// Single events of a study (sections 4.4.1 and 4.4.2).

export interface CaseMapOptions extends Captioned {
  /** On either side of each case. */
  readonly spanHours: number;
  /** Adds the jet stream, as winds of at least `jetSpeedMS`, and the mountains. */
  readonly winds?: Winds;
  readonly jetSpeedMS?: number;
}

const siteOf = ({ stations: [{ station, windows }] }: Study): MapOptions['station'] => ({
  name: station,
  ...windows.position,
});

function trackOf(name: string, places: readonly Place[]): Track {
  return {
    name,
    ippLatDeg: Float64Array.from(places, (one) => one.latDeg),
    ippLonDeg: Float64Array.from(places, (one) => one.lonDeg),
  };
}

/** The pierce points of some events, coloured by their elevation (Figure 4.21). */
export function plotEventPlaces(study: Study, events: readonly Sighting[], caption: Captioned = {}): Figure {
  const about = { title: 'Pierce points of events', basis: study.basis, ...caption };
  if (events.length === 0) return blankFigure(about);
  const places = events.map(({ ippLatDeg, ippLonDeg }) => ({ latDeg: ippLatDeg, lonDeg: ippLonDeg }));
  const dots = { ...trackOf('events', places), values: events.map(({ elevationDeg }) => elevationDeg) };
  return trackMap({
    ...about,
    station: siteOf(study),
    tracks: [dots],
    colourTitle: 'Elevation (°)',
    colourRange: [20, 90],
    radiusDeg: 10,
  });
}

/** A map of σ RoTEC around each of some events, with a slider to step through them (Figures 4.20 and 4.22). */
export function plotCaseMaps(study: Study, cases: readonly Sighting[], options: CaseMapOptions): Figure {
  const { spanHours, winds, jetSpeedMS = 50, ...caption } = options;
  const about = {
    title: 'σ RoTEC around each case',
    basis: winds ? basisWithWinds(study, winds) : study.basis,
    ...caption,
  };
  if (cases.length === 0) return blankFigure(about);
  const [, top] = extentOf(cases.map((one) => one.sigmaRotecTecuMin));
  const maps = cases.map(({ timeGpsS }) => {
    const spanGpsS = [timeGpsS - spanHours * HOUR_S, timeGpsS + spanHours * HOUR_S + 1] as const;
    const map = winds?.at(timeGpsS);
    const ground = winds
      ? {
          wind: map ? jetNodes(map, jetSpeedMS) : [],
          outlines: MOUNTAINS.map((outline) => ({ ...outline, name: 'mountains' })),
        }
      : { radiusDeg: 10 };
    const sightings = listSightings(study, { everyWindow: true, spanGpsS });
    return eventMap({ ...about, ...ground, station: siteOf(study), sightings, colourRange: [0, top] });
  });
  return withSlider(
    'Case',
    cases.map((one) => `${one.satellite}, ${formatGpsTime(one.timeGpsS).slice(0, 16)}`),
    maps,
  );
}

/** The RoTEC around each of some cases, with any verdict on it. A satellite is drawn once for each day, and at most `most` are. */
export function plotCases(
  cases: readonly Pick<Case, 'satellite' | 'timeGpsS' | 'rotec' | 'pattern'>[],
  { spanHours = 1, most = 6, ...caption }: Captioned & Partial<Record<'spanHours' | 'most', number>> = {},
): Figure {
  const distinct = groupBy(cases, ({ satellite, timeGpsS }) => `${satellite} ${formatGpsTime(timeGpsS).slice(0, 10)}`);
  const panels = [...distinct.values()].slice(0, most).map(([{ satellite, timeGpsS, rotec, pattern }]): Panel => {
    const span = [timeGpsS - spanHours * HOUR_S, timeGpsS + (spanHours + 0.25) * HOUR_S] as const;
    const arcs = rotec?.arcs.filter((arc) => arc.satellite === satellite) ?? [];
    return {
      ...{ title: pattern ? `${satellite}: ${pattern}` : satellite, x: { ...TIME, range: span }, y: ROTEC_AXIS },
      series: arcs.flatMap((arc) => curveWithin('RoTEC', arc.timeGpsS, arc.rotecTecuMin, span)),
    };
  });
  const about = { title: 'RoTEC around some cases', basis: cases[0]?.rotec, ...caption };
  return panels.length > 0
    ? chart({ ...about, x: TIME, columns: panels.length > 2 ? 2 : 1, panels })
    : blankFigure(about);
}

/** The ground under a ray at 40° of elevation, beside the circle that an ionosonde speaks for (Figure 4.24). */
export function plotIonosondeReach(
  study: Study,
  ionosonde: Place,
  { radiusKm, thesis }: Captioned & { readonly radiusKm: number },
): Figure {
  const station = siteOf(study);
  const ray = { timeGpsS: 0, elevationDeg: 40, ippLatDeg: ionosonde.latDeg - 0.5, ippLonDeg: ionosonde.lonDeg };
  const heightsKm = [0, 100, 300, 400];
  const tracks = [
    trackOf(
      `${radiusKm} km from the ionosonde`,
      range(0, 360, 5).map((azimuthDeg) => destination(ionosonde, azimuthDeg, radiusKm)),
    ),
    {
      ...trackOf(
        'under the ray',
        heightsKm.map((heightKm) => piercePointAt(station, ray, heightKm)),
      ),
      labels: [1, 2, 3].map((row) => ({ row, text: `${heightsKm[row]} km up` })),
    },
  ];
  return trackMap({ title: 'One line of sight at 40° of elevation', thesis, basis: FORMULA, station, tracks });
}
