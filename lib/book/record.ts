import { creditsOf, publicFiles } from '../archive/public-files.js';
import { shortName } from '../core/errors.js';
import { BASIS_MIME, FIGURE_MIME } from '../figures/mime.js';
import { isTagged, joined, type Notebook, type Output } from '../kernel/notebook.js';
import { basisOfOutput, cellKeys, evidenceIn, isProgress, type RecordedRun } from './recorded.js';

// From a run on the samples to what may be committed of it.

export const REMAKE = 'npm run notebooks';

/** Stands for the numbers of a figure that is kept only as a picture: how many there are, their mean and their RMS. */
function fingerprintOf(figure: unknown): number[] {
  const numbers: number[] = [];
  JSON.stringify((figure as { data: unknown }).data, (_, value) => {
    if (typeof value === 'number') numbers.push(value);
    return value;
  });
  const mean = (power: number): number => numbers.reduce((sum, value) => sum + value ** power, 0) / numbers.length;
  return [numbers.length, mean(1), Math.sqrt(mean(2))].map((value) => Number(value.toPrecision(7)));
}

/** The providers of the files that a run's banners name. */
export function creditOf({ cells }: Notebook): string {
  const names = cells
    .flatMap(({ outputs = [] }) => outputs)
    .flatMap((output) => basisOfOutput(output)?.sources ?? [])
    .map((source) => source.split('/')[0]);
  const files = publicFiles('samples').filter(({ path }) => names.includes(shortName(path)));
  const providers = creditsOf(files).map(({ name }) => name);
  return `Data: ${[...providers, 'and the others that "ionobook fetch samples --dry-run" lists with their terms'].join('; ')}.`;
}

/** Jupyter cuts printed text wherever it happens to arrive in pieces. */
function withWholeText(outputs: readonly Output[]): Output[] {
  const whole: Output[] = [];
  for (const output of outputs) {
    const last = whole[whole.length - 1];
    if (output.text && last?.text) whole[whole.length - 1] = { ...last, text: joined(last.text) + joined(output.text) };
    else whole.push(output.text ? { ...output, text: joined(output.text) } : output);
  }
  return whole;
}

/**
 * The record of a run, or undefined if it used no measurements. A figure in a cell tagged `source-data` shows a
 * provider's own values, which are not ours to pass on, so only its picture is kept.
 */
export function recordOf(run: Notebook, pictureOf: (figure: Output) => string): RecordedRun | undefined {
  if (!run.cells.some(({ outputs }) => evidenceIn(outputs).has('observed'))) return undefined;
  const keys = cellKeys(run);
  const asPicture = (output: Output): Output => {
    const { [FIGURE_MIME]: figure, 'text/plain': text } = output.data ?? {};
    if (!figure) return output;
    const basis = { ...basisOfOutput(output), fingerprint: fingerprintOf(figure) };
    return { ...output, data: { 'image/png': pictureOf(output), 'text/plain': text, [BASIS_MIME]: basis } };
  };
  // Printed text says nothing of its evidence, and goes the way of the last cell that rested on data.
  let isReal = true;
  const cells = run.cells.flatMap((cell, i) => {
    const outputs = withWholeText((cell.outputs ?? []).filter((output) => !isProgress(output)));
    const evidence = evidenceIn(outputs);
    if (evidence.has('observed') || evidence.has('simulated')) isReal = evidence.has('observed');
    if (outputs.length === 0 || !isReal || (evidence.size > 0 && !evidence.has('observed'))) return [];
    return [[keys[i], isTagged(cell, 'source-data') ? outputs.map(asPicture) : outputs]];
  });
  return { formatVersion: 1, credit: creditOf(run), remake: REMAKE, cells: Object.fromEntries(cells) };
}

/** JSON with each cell on a line of its own. */
export function recordText({ cells, ...about }: RecordedRun): string {
  const lines = Object.entries(cells).map(([key, outputs]) => `"${key}":${JSON.stringify(outputs)}`);
  return `${JSON.stringify(about).slice(0, -1)},"cells":{\n${lines.join(',\n')}\n}}\n`;
}
