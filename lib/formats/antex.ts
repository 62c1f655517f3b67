import { type AntennaModels, antennaKey, type PhaseCentre } from '../core/antennas.js';
import { DataError, located } from '../core/errors.js';

interface Line {
  readonly number: number;
  readonly text: string;
}

const labelOf = ({ text }: Line): string => text.slice(60).trim();

/** The runs of lines from each `START OF` something to its `END OF`. */
function blocksOf(lines: readonly Line[], name: string): Line[][] {
  const blocks: Line[][] = [];
  let start = -1;
  for (const [i, line] of lines.entries()) {
    if (labelOf(line) === `START OF ${name}`) start = i;
    else if (start >= 0 && labelOf(line) === `END OF ${name}`) blocks.push(lines.slice(start, i));
  }
  return blocks;
}

function numbersIn(file: string, { number }: Line, text: string, count: number): number[] {
  const values = (text.match(/-?[^\s-]+/g) ?? []).map(Number);
  if (values.length === count && values.every(Number.isFinite)) return values;
  throw new DataError({ file, line: number }, `should hold ${count} numbers.`, 'Download the file again.');
}

function labelled(file: string, block: readonly Line[], label: string, count: number): number[] {
  const line = block.find((one) => labelOf(one) === label);
  if (line) return numbersIn(file, line, line.text.slice(0, 60), count);
  throw new DataError(
    { file, line: block[0].number },
    `starts a block with no "${label}".`,
    'Download the file again.',
  );
}

function phaseCentreOf(file: string, antenna: readonly Line[], frequency: readonly Line[]): PhaseCentre {
  const [firstZenithDeg, lastZenithDeg, zenithStepDeg] = labelled(file, antenna, 'ZEN1 / ZEN2 / DZEN', 3);
  const [azimuthStepDeg] = labelled(file, antenna, 'DAZI', 1);
  const [northMm, eastMm, upMm] = labelled(file, frequency, 'NORTH / EAST / UP', 3);
  const count = 1 + Math.round((lastZenithDeg - firstZenithDeg) / zenithStepDeg);
  const rows = azimuthStepDeg > 0 ? frequency.slice(3) : frequency.slice(2, 3);
  if (rows.length !== (azimuthStepDeg > 0 ? 1 + 360 / azimuthStepDeg : 1))
    throw new DataError(
      { file, line: frequency[0].number },
      'starts a table that lacks rows.',
      'Download the file again.',
    );
  const variationsM = rows.map((row) => numbersIn(file, row, row.text.slice(8), count).map((mm) => mm / 1000));
  return { offsetM: [eastMm / 1000, northMm / 1000, upMm / 1000], firstZenithDeg, zenithStepDeg, variationsM };
}

/** The receiver antennas of an ANTEX 1.x file that have GPS L1 and L2. A type's mean goes before one unit's own. */
export function parseAntex(file: string, text: string): AntennaModels {
  const lines = text.split(/\r*\n/).map((one, i) => ({ number: i + 1, text: one }));
  if (!/^\s*1\.\d.*ANTEX VERSION/.test(text.slice(0, 200)))
    throw new DataError({ file, line: 1 }, 'is not an ANTEX file of version 1.', 'Give one such as igs20.atx.');
  const byType = new Map<string, readonly [PhaseCentre, PhaseCentre]>();
  const antennas = blocksOf(lines, 'ANTENNA');
  for (const antenna of antennas) {
    const name = antenna.find((line) => labelOf(line) === 'TYPE / SERIAL NO')?.text ?? '';
    const [key, serial] = [antennaKey(name.slice(0, 20)), name.slice(20, 40).trim()];
    const frequencies = blocksOf(antenna, 'FREQUENCY');
    const [first, second] = ['G01', 'G02'].map((code) => frequencies.find(([line]) => line.text.slice(3, 6) === code));
    const isSatellite = /^[A-Z]\d\d$/.test(serial);
    if (!first || !second || isSatellite || (serial && byType.has(key))) continue;
    byType.set(key, [phaseCentreOf(file, antenna, first), phaseCentreOf(file, antenna, second)]);
  }
  const isCut = lines.filter((line) => labelOf(line) === 'START OF ANTENNA').length > antennas.length;
  return {
    sources: [file],
    byType,
    warnings: isCut ? [located({ file }, 'has an antenna with no end, which was dropped.')] : [],
  };
}
