import { DAY_S } from '../../core/time.js';
import { type IndexFormat, type IndexSink, indexYear, words } from './sink.js';

type Reader = (text: string) => void;
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
const KP_WDC_LINE = /^[ \d]\d[ \d]\d[ \d]\d\d{4}[ \d]\d[ \d]{46}\d?\./m;

const tenths = (value: number): number => value / 10;

export const GEOMAGNETIC_FORMATS: readonly IndexFormat[] = [
  {
    name: 'Dst, WDC',
    opening: /^DST\d{4}\*\d\d/,
    reader:
      (sink: IndexSink): Reader =>
      (text) => {
        if (!text.startsWith('DST')) return;
        const { lines } = sink;
        const year = 100 * (lines.number(14, 16) || 19) + lines.required(3, 5);
        // Each hour is given as its distance from a base, in hundreds of nT.
        const baseNt = 100 * (lines.number(16, 20) || 0);
        const hoursNt = sink.fields(20, 4, 24).map((value) => (value === 9999 ? Number.NaN : baseNt + value));
        sink.addDay('dstNt', sink.day(year, lines.required(5, 7), lines.required(8, 10)), hoursNt);
      },
  },
  {
    name: 'Dst, Kyoto web page',
    opening: /Hourly Equatorial Dst Values/,
    reader(sink: IndexSink): Reader {
      let [year, month] = [Number.NaN, 0];
      return (text: string): void => {
        const title = /^\s+([A-Z]{3})[A-Z]*\s+(\d{4})\s*$/.exec(text);
        if (title) [year, month] = [Number(title[2]), MONTHS.indexOf(title[1]) + 1];
        if (!/^[ \d]\d [ \d-]{90}/.test(text)) return;
        const hoursNt = [3, 36, 69].flatMap((column) => sink.fields(column, 4, 8));
        sink.addDay('dstNt', sink.day(year, month, sink.lines.required(0, 2)), hoursNt);
      };
    },
  },
  {
    name: 'Kp, GFZ',
    opening: /^#YYY MM DD +days +days_m +Bsr/m,
    reader:
      (sink: IndexSink): Reader =>
      (text) => {
        if (text.startsWith('#')) return;
        const fields = words(text);
        const dayGpsS = sink.day(sink.number(fields[0]), sink.number(fields[1]), sink.number(fields[2]));
        const [sunspots, fluxSfu] = [sink.number(fields[24]), sink.number(fields[25])];
        sink.addDay(
          'kp',
          dayGpsS,
          fields.slice(7, 15).map((word) => sink.number(word)),
        );
        sink.add('sunspotsV2', dayGpsS, DAY_S, sunspots);
        sink.add('solarFluxSfu', dayGpsS, DAY_S, fluxSfu);
      },
  },
  {
    name: 'Kp, WDC',
    opening: KP_WDC_LINE,
    reader:
      (sink: IndexSink): Reader =>
      (text) => {
        if (text.startsWith('#')) return;
        const [year, month, day] = sink.fields(0, 2, 3);
        const dayGpsS = sink.day(indexYear(year), month, day);
        sink.addDay('kp', dayGpsS, sink.fields(12, 2, 8).map(tenths));
        // The copies that add a sunspot number stopped doing so when its scale changed, in 2015.
        if (indexYear(year) < 2015) sink.add('sunspotsV1', dayGpsS, DAY_S, sink.lines.number(62, 65));
      },
  },
  {
    name: 'CelesTrak space weather, CSV',
    opening: /^DATE,BSRN,ND,KP1,/,
    reader:
      (sink: IndexSink): Reader =>
      (text) => {
        const fields = text.split(',');
        // Rows of predictions follow the observed ones.
        if (fields[0] === 'DATE' || /^PR/.test(fields[26] ?? '')) return;
        const [year, month, day] = fields[0].split('-').map((word) => sink.number(word));
        const dayGpsS = sink.day(year, month, day);
        const [sunspots, fluxSfu] = [sink.number(fields[23]), sink.number(fields[24])];
        sink.addDay(
          'kp',
          dayGpsS,
          fields.slice(3, 11).map((word) => tenths(sink.number(word))),
        );
        sink.add('sunspotsV2', dayGpsS, DAY_S, sunspots);
        sink.add('solarFluxSfu', dayGpsS, DAY_S, fluxSfu);
      },
  },
  {
    // Its sunspot numbers are left out: their scale depends on when the copy was made, and it does not say.
    name: 'CelesTrak space weather, text',
    opening: /^DATATYPE CssiSpaceWeather/,
    reader(sink: IndexSink): Reader {
      let isObserved = false;
      return (text: string): void => {
        if (/^(BEGIN|END) /.test(text)) isObserved = text.startsWith('BEGIN OBSERVED');
        else if (isObserved) {
          const dayGpsS = sink.day(sink.lines.required(0, 4), sink.lines.required(4, 7), sink.lines.required(7, 10));
          sink.addDay('kp', dayGpsS, sink.fields(18, 3, 8).map(tenths));
          sink.add('solarFluxSfu', dayGpsS, DAY_S, sink.lines.number(112, 118));
        }
      };
    },
  },
  {
    name: 'OMNI2',
    opening: /^\d{4} +\d+ +\d+( +-?[\d.]+){52}/,
    reader:
      (sink: IndexSink): Reader =>
      (text) => {
        const fields = words(text);
        const [year, day, hour, kp, sunspots, dstNt] = [0, 1, 2, 38, 39, 40].map((word) => sink.number(fields[word]));
        // Only a word after it shows that the Dst is whole.
        sink.number(fields[41]);
        if (!(day >= 1 && day <= 366 && hour >= 0 && hour < 24)) throw sink.lines.fault('the line has no valid date.');
        const hourGpsS = sink.day(year, 1, 1) + (day - 1) * DAY_S + 3600 * hour;
        sink.add('dstNt', hourGpsS, 3600, dstNt);
        if (hour % 3 === 0) sink.add('kp', hourGpsS, 3 * 3600, tenths(kp));
        if (hour === 0) sink.add('sunspotsV2', hourGpsS, DAY_S, sunspots);
      },
  },
];
