import { groupBy } from '../core/columns.js';
import { DataError } from '../core/errors.js';
import {
  concatenateWindows,
  type StationWindows,
  type WindowColumns,
  type WindowMeasure,
} from '../tec/window-columns.js';
import { MEASURES } from './format.js';
import { absenceWarnings, isSelected, listStore, type Selection } from './layout.js';
import { type PartMetadata, withDefaults } from './metadata.js';
import { foreignWarnings } from './report.js';
import {
  describeMixture,
  examine,
  type Finding,
  isOnlyCopy,
  type SoundPart,
  sparingCopies,
  unevenness,
} from './survey.js';

/** A results store in memory. It holds σ and not events, so any threshold can be applied to it. */
export interface Store<Measure extends WindowMeasure = WindowMeasure>
  extends Pick<PartMetadata, 'evidence' | 'indices' | 'climate' | 'settings' | 'warnings'> {
  readonly sources: readonly string[];
  readonly stations: readonly StationWindows<Measure>[];
}

/**
 * Loads a results store: all of it, or some stations, months and measures. It refuses a damaged file, and months that
 * were made with different settings.
 */
export async function readStore<Measure extends WindowMeasure = WindowMeasure>(
  folder: string,
  options: Selection & { readonly measures?: readonly Measure[] } = {},
): Promise<Store<Measure>> {
  const measures = options.measures ?? (MEASURES as Measure[]);
  const listing = listStore(folder);
  const slots = listing.parts.filter((slot) => isSelected(slot, options));
  const [parts, foreign]: [SoundPart[], string[]] = [[], [...listing.strays]];
  const stations: StationWindows<Measure>[] = [];
  // One station at a time, so that only its months are held twice.
  for (const [station, own] of groupBy(slots, (slot) => slot.station)) {
    const [months, findings]: [WindowColumns<Measure>[], Finding[]] = [[], []];
    for (const slot of own)
      findings.push(await examine(slot, async (part) => void months.push(await part.read(measures))));
    for (const finding of sparingCopies(findings)) {
      if (finding.is === 'part') parts.push(finding);
      else if (finding.is === 'foreign') foreign.push(finding.file);
      else throw finding.error;
    }
    const position = parts.find((part) => part.station === station && part.metadata.position)?.metadata.position;
    if (position) stations.push({ station, position, ...concatenateWindows(months, measures) });
  }
  const mixture = describeMixture(parts);
  if (mixture) {
    const remedy = 'Read those stations and months apart, or run "ionobook process" on all with the same settings.';
    throw new DataError({ file: folder }, mixture, remedy);
  }
  // A copy of what the store has is no loss to the reader.
  const unread: string[] = [];
  for (const file of foreign) if (await isOnlyCopy(folder, file)) unread.push(file);
  const absences = [...absenceWarnings(listing, options), ...foreignWarnings(unread)];
  if (stations.length === 0) {
    const remedy = absences[0] ?? parts[0]?.metadata.warnings[0] ?? 'Run "ionobook process" first.';
    throw new DataError({ file: folder }, 'has no results for those stations and months.', remedy);
  }
  const { evidence, indices, climate, settings } = (parts.find(({ rows }) => rows > 0) ?? parts[0]).metadata;
  return {
    evidence,
    indices,
    climate,
    settings: withDefaults(settings),
    sources: [folder],
    stations,
    warnings: [...new Set([...absences, ...unevenness(parts), ...parts.flatMap(({ metadata }) => metadata.warnings)])],
  };
}
