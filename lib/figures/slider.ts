import { counted, UsageError } from '../core/errors.js';
import { escapeHtml } from '../core/html.js';
import type { Attributes, Figure } from './figure.js';
import { isBlank } from './missing.js';

const SLIDER_PX = 80;
const DATA_ATTRIBUTES = ['x', 'y', 'z', 'lat', 'lon', 'r', 'theta', 'text', 'name', 'marker.color', 'error_y'];
const LAYOUT_ATTRIBUTES = ['shapes', 'annotations'];

function differs(values: readonly unknown[]): boolean {
  return new Set(values.map((value) => JSON.stringify(value))).size > 1;
}

/**
 * One figure with a slider over versions of it, which works in an exported page too. All versions must have the
 * same series. Give the axes fixed ranges, or they follow each version.
 */
export function withSlider(
  label: string,
  values: readonly (number | string)[],
  versions: readonly Figure[],
  start: number | string = values[0],
): Figure {
  const active = Math.max(0, values.indexOf(start));
  const shown = versions[active];
  if (versions.length !== values.length || differs(versions.map(({ data }) => data.length))) {
    const counts = [...new Set(versions.map(({ data }) => data.length))].join(' or ');
    const found = `${counted(values.length, 'value')} and ${counted(versions.length, 'figure')}, of ${counts || 0} series`;
    throw new UsageError(
      `A slider needs one figure for each value, all with the same number of series. This one has ${found}.`,
    );
  }
  // With no point in any version, a slider would only hide that there is too little data.
  if (versions.every(isBlank)) return shown;
  const column = ({ data }: Figure, name: string): unknown[] =>
    data.map(
      (trace) => name.split('.').reduce<unknown>((part, key) => (part as Attributes | undefined)?.[key], trace) ?? null,
    );
  const dataNames = DATA_ATTRIBUTES.filter((name) => differs(versions.map((version) => column(version, name))));
  const layoutNames = LAYOUT_ATTRIBUTES.filter((name) => differs(versions.map(({ layout }) => layout[name])));
  const steps = versions.map((version, i) => ({
    label: escapeHtml(String(values[i])),
    method: 'update',
    args: [
      Object.fromEntries(dataNames.map((name) => [name, column(version, name)])),
      Object.fromEntries(layoutNames.map((name) => [name, version.layout[name]])),
    ],
  }));

  const { height, margin, title } = shown.layout as {
    height: number;
    margin: { b: number };
    title: Attributes & { y: number };
  };
  const slider = { active, steps, pad: { t: margin.b - 6 }, currentvalue: { prefix: `${escapeHtml(label)}: ` } };
  const taller = height + SLIDER_PX;
  return {
    data: shown.data,
    layout: {
      ...shown.layout,
      height: taller,
      margin: { ...margin, b: margin.b + SLIDER_PX },
      title: { ...title, y: 1 - ((1 - title.y) * height) / taller },
      sliders: [slider],
    },
  };
}
