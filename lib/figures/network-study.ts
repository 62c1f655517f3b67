import { groupBy } from '../core/columns.js';
import { hourOfDay } from '../core/time.js';
import { rtkIntensity } from '../positioning/activity.js';
import { type NetworkStudy, rotecIn } from '../store/network/study.js';
import { detectEvents } from '../tec/windows.js';
import { HOUR } from './axes.js';
import type { Captioned } from './caption.js';
import { chart, type Panel } from './chart.js';
import type { Figure } from './figure.js';
import { networkMap } from './network-map.js';

/** A network with the baselines that were screened out, and in colour those from the first of each group of stations (Figure 6.4). */
export function plotNetwork(
  { day, basis, rejected, failures }: NetworkStudy,
  { triangles = [], ...caption }: Captioned & { readonly triangles?: readonly (readonly string[])[] } = {},
): Figure {
  const links = triangles.flatMap(([hub, ...others]) =>
    others.flatMap((other) => {
      const [reference, rover] = [hub, other].map((name) => day.find(name)?.name);
      return reference && rover ? [{ reference, rover }] : [];
    }),
  );
  const groups = [
    { name: 'looked at closely', links },
    { name: 'screened out', links: [...rejected, ...failures] },
  ];
  return networkMap({ title: `The network on ${day.date}`, basis, ...caption, network: day, groups });
}

/** The RTK intensity of each hour at BRUS, or else at the first station, on some days. Real and simulated days get a figure each. */
export function plotRtkIntensity(studies: readonly NetworkStudy[]): Figure[] {
  return [...groupBy(studies, ({ basis }) => basis.evidence)].map(([evidence, own]) => {
    const hours = own.map(({ day }) =>
      rtkIntensity(detectEvents(rotecIn(day, [day.find('BRUS') ? 'BRUS' : day.stations[0].name])[0])),
    );
    const top = 1.05 * Math.max(1, ...hours.flat().map(({ intensity }) => intensity));
    const panels = own.map(({ name }, i): Panel => {
      const [x, y] = [
        hours[i].map(({ timeGpsS }) => hourOfDay(timeGpsS) + 0.5),
        hours[i].map(({ intensity }) => intensity),
      ];
      return {
        title: name,
        y: { title: i === 0 ? 'Sum of levels' : '', range: [0, top] },
        series: [{ name: 'intensity', x, y, style: 'bars' }],
      };
    });
    return chart({ title: 'RTK intensity at one station', basis: { evidence }, x: HOUR, columns: own.length, panels });
  });
}
