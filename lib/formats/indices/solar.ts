import { DAY_S } from '../../core/time.js';
import { type IndexFormat, type IndexSink, indexYear, words } from './sink.js';

type Reader = (text: string) => void;
const FLARE_CLASSES = 'ABCMX';

function readFlare(sink: IndexSink, text: string): void {
  const [year, month, day] = sink.fields(5, 2, 3);
  const dayGpsS = sink.day(indexYear(year), month, day);
  const flareClass = FLARE_CLASSES.indexOf(text[59] ?? '?');
  const clockS = (column: number): number => {
    const [, hours, minutes] = /^(\d\d)(\d\d)$/.exec(text.slice(column, column + 4))?.map(Number) ?? [];
    return 3600 * hours + 60 * minutes;
  };
  const startS = clockS(13);
  if (flareClass < 0 || Number.isNaN(startS)) throw sink.lines.fault('a flare has no class or no start.');
  // A time well before the start is on the next day; one that is not given is taken as the start.
  const after = (timeS: number): number =>
    dayGpsS + (timeS < startS - DAY_S / 2 ? timeS + DAY_S : Math.max(startS, timeS || 0));
  const [peakGpsS, endGpsS] = [after(clockS(23)), after(clockS(18))];
  const fluxWM2 = Number(`${sink.lines.required(60, 63)}e${flareClass - 9}`);
  if (dayGpsS > 0)
    sink.flares.push({ startGpsS: dayGpsS + startS, peakGpsS, endGpsS: Math.max(peakGpsS, endGpsS), fluxWM2 });
}

export const SOLAR_FORMATS: readonly IndexFormat[] = [
  {
    name: 'sunspots, version 2, daily',
    opening: /^\d{4};\d\d;\d\d;\d{4}\.\d+;/,
    reader:
      (sink: IndexSink): Reader =>
      (text) => {
        const fields = text.split(';');
        const [year, month, day, sunspots] = [0, 1, 2, 4, 5].map((field) => sink.number(fields[field]));
        sink.add('sunspotsV2', sink.day(year, month, day), DAY_S, sunspots);
      },
  },
  {
    name: 'sunspots, version 2, monthly',
    opening: /^\d{4};\d\d;\d{4}\.\d+;/,
    reader:
      (sink: IndexSink): Reader =>
      (text) => {
        const fields = text.split(';');
        const [year, month, sunspots] = [0, 1, 3, 4].map((field) => sink.number(fields[field]));
        sink.addMonth('sunspotsV2', year, month, sunspots);
      },
  },
  {
    name: 'sunspots, version 1, monthly',
    opening: /^\d{6} +\d{4}\.\d{3} +\d+\.\d/,
    reader:
      (sink: IndexSink): Reader =>
      (text) => {
        // The last months have only a smoothed forecast, further to the right, or nothing.
        const [year, month] = [sink.lines.required(0, 4), sink.lines.required(4, 6)];
        if (words(text).length > 2) sink.addMonth('sunspotsV1', year, month, sink.lines.number(16, 24));
      },
  },
  {
    name: 'GOES flare list',
    opening: /^31777\d{6} /,
    reader:
      (sink: IndexSink): Reader =>
      (text) =>
        readFlare(sink, text),
  },
];
