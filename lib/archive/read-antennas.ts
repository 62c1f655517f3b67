import type { AntennaModels } from '../core/antennas.js';
import { parseAntex } from '../formats/antex.js';
import { readText } from './read-text.js';

/** Reads the receiver antennas of an ANTEX file, packed or not. */
export function readAntennas(file: string): AntennaModels {
  const { name, text, warnings } = readText(file);
  const models = parseAntex(name, text);
  return { ...models, warnings: [...warnings, ...models.warnings] };
}
