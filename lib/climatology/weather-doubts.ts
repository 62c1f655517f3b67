import { counted, shortList } from '../core/errors.js';
import { LAST_YEAR_OF_FLARE_LISTS } from '../core/index-records.js';
import { dateOfDay } from '../core/time.js';
import type { Doubt, Judgement } from './space-weather.js';

const INDEX_NAMES = { kp: 'Kp', dst: 'Dst', flares: 'flares' } as const;

/** The command that gets the indices of some days, in quotes. */
export function fetchCommand(days: Iterable<number>): string {
  const [from, to] = [Math.min(...days), Math.max(...days)].map(dateOfDay);
  return `"ionobook fetch --indices --from ${from} --to ${to}"`;
}

function yearsOf(days: ReadonlySet<number>): string {
  return shortList([...new Set([...days].map((day) => dateOfDay(day).slice(0, 4)))].sort(), 4);
}

/** Counts the periods that the quiet-time filter could not judge in full, to say so. */
export class WeatherDoubts {
  private readonly periods = { observed: 0, quiet: 0, unknown: 0, unchecked: 0 };
  private readonly days = new Map<Doubt, Set<number>>();

  add(day: number, { weather, doubts }: Judgement): void {
    this.periods.observed++;
    if (weather === 'space weather') return;
    this.periods[weather]++;
    if (weather === 'quiet' && doubts.length > 0) this.periods.unchecked++;
    for (const doubt of doubts) this.days.set(doubt, (this.days.get(doubt) ?? new Set()).add(day));
  }

  private unknownWarning(): string {
    const { unknown, observed } = this.periods;
    const lacking = (['kp', 'dst', 'flares'] as const).flatMap((index) => {
      const days = this.days.get(index);
      return days ? [{ name: INDEX_NAMES[index], days }] : [];
    });
    const what = lacking.map(({ name, days }) => `${name} on ${counted(days.size, 'day')} (${yearsOf(days)})`);
    const options = [
      ...(this.days.has('dst') ? ['ignoreDst'] : []),
      ...(this.days.has('flares') ? ['ignoreFlares'] : []),
    ];
    const command = fetchCommand(new Set(lacking.flatMap(({ days }) => [...days])));
    return [
      `The space weather is unknown for ${unknown} of ${counted(observed, 'period')}, which quiet-time statistics leave out.`,
      `Lacking: ${what.join('; ')}.`,
      `Get indices with ${command}${options.length > 0 && !this.days.has('kp') ? `, or set ${options.join(' and ')}` : ''}.`,
    ].join(' ');
  }

  private uncheckedWarning(): string {
    const { unchecked, quiet } = this.periods;
    const days = this.days.get('flares unchecked') as Set<number>;
    return [
      `Flares could not be left out of ${unchecked} of ${counted(quiet, 'quiet period')} (${yearsOf(days)}), which were judged without them:`,
      `the lists of flares end in ${LAST_YEAR_OF_FLARE_LISTS}, and their days have no X-ray flux.`,
      `Get it with ${fetchCommand(days)}.`,
    ].join(' ');
  }

  warnings(): string[] {
    return [
      ...(this.periods.unknown > 0 ? [this.unknownWarning()] : []),
      ...(this.periods.unchecked > 0 ? [this.uncheckedWarning()] : []),
    ];
  }
}
