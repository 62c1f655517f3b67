import { rowsWhere } from '../core/columns.js';
import type { WindowColumns } from '../tec/window-columns.js';
import type { Day, Origin } from './days.js';
import type { Computed } from './footing.js';
import { MARGIN_HOURS, type Outcome, type Shortfall } from './job.js';
import type { Footing, InputFile } from './metadata.js';
import { isAmong, SAME_PLACE_KM } from './places.js';
import { checksumOf, interleave, takeRows } from './rows.js';

/** Other files must be from this near to pass for the same receiver: a base and its rover may share a name. */
const SAME_RECEIVER_KM = 0.1;

/** A month as a run has made it, set against what is stored. */
export interface Offer extends Computed {
  /** All the files that the run was given, usable or not. */
  readonly given: readonly InputFile[];
  readonly hasSameSettings: boolean;
}

/** By content, so that files may be renamed and moved. */
function areAmong(inputs: readonly InputFile[], others: readonly InputFile[]): boolean {
  const known = new Set(others.map(({ sha256 }) => sha256));
  return inputs.every(({ sha256 }) => sha256 !== '' && known.has(sha256));
}

/** Whether there is a window at each stored time, with as much of it recorded. */
function covers(fresh: WindowColumns, stored: WindowColumns): boolean {
  const coverage = new Map(Array.from(fresh.timeGpsS, (timeGpsS, row) => [timeGpsS, fresh.coverage[row]]));
  return stored.timeGpsS.every((timeGpsS, row) => (coverage.get(timeGpsS) ?? -1) >= stored.coverage[row]);
}

/** Whether every stored window is there, with its VTEC if it had one. */
function hasEveryWindow(fresh: WindowColumns, stored: WindowColumns): boolean {
  const rows = new Map(fresh.satellite.map((satellite, row) => [`${fresh.timeGpsS[row]} ${satellite}`, row]));
  return stored.satellite.every((satellite, old) => {
    const row = rows.get(`${stored.timeGpsS[old]} ${satellite}`);
    return row !== undefined && (Number.isNaN(stored.vtecMeanTecu[old]) || !Number.isNaN(fresh.vtecMeanTecu[row]));
  });
}

function hasSameCode(stored: Origin, fresh: Origin): boolean {
  return stored.runs.every(({ program }) => program === fresh.runs[0].program);
}

/** The windows of other settings cannot be compared, and another release may be right to drop a satellite. */
function holdsAsMuch(fresh: Day, stored: Origin & Partial<Day>, { hasSameSettings }: Offer): boolean {
  if (!hasSameSettings || !stored.columns) return true;
  return (
    covers(fresh.columns, stored.columns) &&
    (!hasSameCode(stored, fresh) || hasEveryWindow(fresh.columns, stored.columns))
  );
}

function lacking(now: Footing, before: Footing): Shortfall | undefined {
  const thinner = before.records.flatMap((records, hour) => (now.records[hour] < records ? [hour - MARGIN_HOURS] : []));
  if (thinner.some((hour) => hour >= 0 && hour < 24)) return 'observations';
  if (now.biases < before.biases || now.groupDelays < before.groupDelays) return 'biases';
  return thinner.length > 0 ? 'margin' : undefined;
}

/**
 * Why a run is no whole replacement for a stored day; undefined if it is one. It is whole if it read every file that
 * the day was made from, or else other files that hold at least as much. A damaged day has no `columns`.
 */
export function shortfallOf(stored: Origin & Partial<Day>, offer: Offer): Shortfall | undefined {
  const fresh = offer.days.find(({ day }) => day === stored.day);
  const hasSameFiles = areAmong(stored.inputs, offer.inputs);
  // Stricter settings may leave nothing of a short day. Under the same settings, nothing is never a replacement.
  if (!fresh) return hasSameFiles && !offer.hasSameSettings && offer.days.length > 0 ? undefined : 'observations';
  if (fresh.crc32 === stored.crc32) return undefined;
  const withinKm = hasSameFiles ? SAME_PLACE_KM : SAME_RECEIVER_KM;
  const isSamePlace =
    stored.positions.every((one) => isAmong(one, fresh.positions, withinKm)) &&
    fresh.positions.every((one) => isAmong(one, stored.positions, withinKm));
  // From the same files, another place is a correction of ours.
  if (!isSamePlace && !areAmong(fresh.inputs, stored.inputs)) return 'place';
  if (hasSameFiles) return undefined;
  const isCovered = holdsAsMuch(fresh, stored, offer);
  if (!stored.footing) return isCovered && areAmong(stored.inputs, offer.given) ? undefined : 'unknown';
  return lacking(offer.footingOf(stored.day), stored.footing) ?? (isCovered ? undefined : 'observations');
}

/** A kept day, with the run's windows of the times at which it had none. */
function extended(stored: Day, fresh: Day | undefined): Day {
  if (!fresh?.positions.some((one) => isAmong(one, stored.positions))) return stored;
  const [known, { timeGpsS }] = [new Set(stored.columns.timeGpsS), fresh.columns];
  const rows = rowsWhere(timeGpsS.length, (row) => !known.has(timeGpsS[row]));
  if (rows.length === 0) return stored;
  const columns = interleave([stored.columns, takeRows(fresh.columns, rows)]);
  const [before, now] = [stored.footing, fresh.footing];
  return {
    day: stored.day,
    columns,
    crc32: checksumOf(columns),
    inputs: [...stored.inputs, ...fresh.inputs],
    runs: [...stored.runs, ...fresh.runs],
    positions: [...stored.positions, ...fresh.positions.filter((one) => !isAmong(one, stored.positions))],
    footing: before &&
      now && {
        records: before.records.map((records, hour) => Math.max(records, now.records[hour])),
        groupDelays: Math.max(before.groupDelays, now.groupDelays),
        biases: Math.max(before.biases, now.biases),
      },
  };
}

/** Made by the same code from the same files: what differs then comes of days further off, which may have gone. */
function isCurrent(stored: Day, fresh: Day): boolean {
  return (
    stored.runs.length === 1 &&
    hasSameCode(stored, fresh) &&
    areAmong(stored.inputs, fresh.inputs) &&
    areAmong(fresh.inputs, stored.inputs)
  );
}

/** The stored days that a run cannot replace. */
export function shortDays(stored: readonly Day[], offer: Offer): Outcome['short'] {
  return stored.flatMap((one) => {
    const why = shortfallOf(one, offer);
    return why ? [{ day: one.day, why, isGone: !offer.days.some(({ day }) => day === one.day) }] : [];
  });
}

/** The days of a month in which some are kept. A day that did not change is the same object as in `stored`. */
export function mergeDays(stored: readonly Day[], offer: Offer, short: Outcome['short']): Day[] {
  const merged = stored.map((one) => {
    const fresh = offer.days.find(({ day }) => day === one.day);
    if (!fresh || short.some(({ day }) => day === one.day)) return extended(one, fresh);
    return isCurrent(one, fresh) ? one : fresh;
  });
  return [...merged, ...offer.days.filter(({ day }) => !stored.some((one) => one.day === day))];
}
