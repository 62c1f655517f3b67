import { groupBy } from '../core/columns.js';
import { counted, printable, shortList, shortName } from '../core/errors.js';
import { describeDays } from '../core/time.js';
import type { Outcome, Shortfall } from './job.js';
import type { Slot } from './layout.js';
import { describeSlots } from './survey.js';

const SHORTFALLS: Readonly<Record<Shortfall, string>> = {
  observations: 'the observations or orbits are gone, cut or unusable',
  margin: 'the inputs of a neighbouring day are gone, cut or unusable',
  biases: 'the biases that they were made with are gone',
  place: 'the files of that name and date are from another place',
  unknown: 'some inputs of the month are gone, and it does not say which days they served',
};

type ShortMonth = Omit<Slot, 'file'> & Pick<Outcome, 'short'>;

/** One warning for each reason to keep days, and one for the months that have no inputs at all. */
export function keptWarnings(months: readonly ShortMonth[], orphans: readonly Slot[]): string[] {
  const days = months.flatMap(({ station, short }) => short.map((one) => ({ station, ...one })));
  const ofDays = [...groupBy(days, ({ why }) => why)].map(([why, all]) => {
    const ranges = [...groupBy(all, ({ station }) => station)].flatMap(([station, own]) =>
      describeDays(own.map(({ day }) => day))
        .split(', ')
        .map((range) => `${station} ${range}`),
    );
    return printable(
      `Kept ${counted(all.length, 'day')} as stored, since ${SHORTFALLS[why]}: ${shortList(ranges, 4)}.`,
    );
  });
  const ofMonths = `Kept ${counted(orphans.length, 'station-month')} with no inputs in these folders: ${describeSlots(orphans)}.`;
  const kept = [...ofDays, ...(orphans.length > 0 ? [ofMonths] : [])];
  return kept.map((text, i) => (i === kept.length - 1 ? `${text} Only --prune gives up what is stored.` : text));
}

/** What pruning took from one month that it left in the store. */
export function prunedDays({ station, short }: ShortMonth): string[] {
  return [...groupBy(short, ({ why, isGone }) => `${isGone} ${why}`).values()].map((own) => {
    const [{ why, isGone }, days] = [own[0], describeDays(own.map(({ day }) => day))];
    return printable(`${station} ${days}: ${isGone ? 'removed' : 'made anew from less'}, since ${SHORTFALLS[why]}.`);
  });
}

export function foreignWarnings(files: readonly string[]): string[] {
  const names = shortList(files.map(shortName), 3);
  const text = `Passed over ${counted(files.length, 'file')} that ionobook did not put there: ${names}. Other readers of Parquet would count them in, so keep copies outside the store.`;
  return files.length > 0 ? [printable(text)] : [];
}
