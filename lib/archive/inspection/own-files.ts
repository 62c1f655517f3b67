import { type FileMetaData, parquetMetadata } from 'hyparquet';
import { counted, DataError, shortList, UsageError } from '../../core/errors.js';
import { geodeticToEcefM } from '../../core/geodesy.js';
import type { Unpacked } from '../../formats/compression/unpack.js';
import { parseJson } from '../../formats/json.js';
import { sealOf } from '../../formats/parquet-seal.js';
import { decodeText, plainText } from '../../formats/text.js';
import { latin1Text } from '../../platform/bytes.js';
import { resolveClimate } from '../../simulation/climate.js';
import { resolveScenario } from '../../simulation/scenario.js';
import { loadModel } from '../model-file.js';
import type { Finding } from './contents.js';

/** A record from a file, of which nothing is known yet. */
type Loose = Readonly<Record<string, unknown>>;

const MAX_JSON_BYTES = 50_000_000;
const CLIMATE_NAMES = ['daytimeWaves', 'nightPatches', 'otherWaves', 'spaceWeather'];

const versionOf = ({ formatVersion = 1 }: Loose): string => String(formatVersion);
const evidenceOf = ({ evidence }: Loose): Finding['evidence'] => (evidence === 'simulated' ? 'simulated' : 'observed');

function parquet({ file, bytes }: Unpacked): Finding {
  let [footer, part]: [FileMetaData?, Loose?] = [];
  const seal = sealOf(bytes);
  try {
    if (seal === 'broken') throw new Error('Its checksum does not match.');
    footer = parquetMetadata(new Uint8Array(bytes).buffer);
    part = Object(JSON.parse(footer.key_value_metadata?.find(({ key }) => key === 'ionobook')?.value ?? '{}'));
  } catch {
    const remedy = 'If it is of a store, run "ionobook process" again.';
    throw new DataError({ file }, 'is a Parquet file that is damaged or cut short.', remedy);
  }
  const rows = String(footer.num_rows);
  if (!part?.month) {
    const columns = shortList(footer.schema.slice(1).map(({ name }) => name));
    return { kind: 'table', version: 'Parquet', evidence: evidenceOf(part ?? {}), details: { rows, columns } };
  }
  const positionEcefM = geodeticToEcefM(Object(part.position));
  return {
    ...{ kind: 'store', version: versionOf(part), evidence: evidenceOf(part), station: String(part.station) },
    positionEcefM: positionEcefM.every(Number.isFinite)
      ? (positionEcefM.map(Math.round) as [number, number, number])
      : null,
    details: {
      month: String(part.month),
      windows: rows,
      checked: seal === 'whole' ? 'every byte, by its checksum' : 'its description, not its values',
    },
    warnings: [part.warnings ?? []].flat().map(String),
  };
}

function model(found: Loose, path?: string): Finding {
  if (path) loadModel(path);
  const { unit, firstDate, lastDate, issueDate, basis, warnings = [] } = found;
  return {
    ...{ kind: 'model', version: versionOf(found), evidence: evidenceOf(Object(basis)) },
    details: { of: String(unit), fitted: `${firstDate} to ${lastDate}`, issued: String(issueDate) },
    warnings: [
      ...[warnings].flat().map(String),
      ...(path ? [] : ['It is not checked: only a plain file can be loaded.']),
    ],
  };
}

function scenario(found: Loose): Finding {
  const { title, date, durationHours, intervalS, station, waves, patches, fronts, flares } = resolveScenario(found);
  const features = Object.entries({ waves, patches, fronts, flares }).map(([name, list]) => `${name} ${list.length}`);
  return {
    ...{ kind: 'scenario', version: versionOf(found), evidence: 'simulated', station: station.name, intervalS },
    details: { title, run: `${durationHours} h on ${date}`, holds: features.join(', ') },
  };
}

function climate(found: Loose): Finding {
  const { seed } = resolveClimate(found);
  return { kind: 'climate', version: versionOf(found), evidence: 'simulated', details: { seed: String(seed) } };
}

function mirrors({ formatVersion, ...lists }: Loose): Finding | undefined {
  const isAddress = (entry: unknown): boolean => /^\w+:\/\//.test(String(Object(entry).url ?? entry));
  const entries = Object.entries(lists).map(([product, list]) => [product, [list].flat()] as const);
  const all = entries.flatMap(([, list]) => list);
  if (all.length === 0 || !all.every(isAddress)) return undefined;
  const holds = shortList(entries.map(([product, list]) => `${list.length} for ${product}`));
  return { kind: 'mirrors', version: versionOf({ formatVersion }), details: { holds } };
}

/** The record of `fetch`, which has a line for each time that a file came. */
function downloads(text: string): Finding | undefined {
  const lines = text.split('\n').filter(Boolean);
  const first: Loose = Object(parseJson(lines[0]).value);
  if (!(first.sha256 && first.url && first.file)) return undefined;
  return { kind: 'downloads', version: versionOf(first), details: { holds: counted(lines.length, 'download') } };
}

function json(file: string, text: string, path?: string): Finding | undefined {
  const { value, errors } = parseJson(text);
  const found: Loose = Object(value);
  const hasAny = (names: readonly string[]): boolean => names.some((name) => name !== 'formatVersion' && name in found);
  if (errors.length > 0) {
    const line = text.slice(0, errors[0].offset).split('\n').length;
    throw new DataError({ file, line }, 'is not valid JSON.', 'Check its commas, quotes and brackets.');
  }
  if ('gls' in found && 'formatVersion' in found) return model(found, path);
  try {
    if (hasAny(CLIMATE_NAMES)) return climate(found);
    return mirrors(found) ?? (hasAny(Object.keys(resolveScenario({ formatVersion: 2 }))) ? scenario(found) : undefined);
  } catch (error) {
    throw error instanceof UsageError ? new DataError({ file }, error.message, 'Correct the file.') : error;
  }
}

/** What ionobook stores, and what users write for it. `path` is set if the file lies there as it is. */
export function inspectOwnFile(member: Unpacked, path?: string): Finding | undefined {
  if (latin1Text(member.bytes, 0, 4) === 'PAR1') return parquet(member);
  const bytes = plainText(member.bytes);
  if (bytes.length > MAX_JSON_BYTES || !/^\s*(\{|\/[/*])/.test(latin1Text(bytes, 0, 256))) return undefined;
  const text = decodeText(bytes);
  const found = downloads(text) ?? json(member.file, text, path);
  if (found) return found;
  const remedy = 'Give a saved model, a scenario, a climate, a list of mirrors or a feed of GOES X-ray flux.';
  throw new DataError(member, 'is JSON of no kind that we read.', remedy);
}
