import { groupBy } from '../core/columns.js';
import { counted, shortList, shortName } from '../core/errors.js';
import { describeSources } from '../core/observations.js';
import { DAY_S, dateOfDay } from '../core/time.js';
import { systemNames } from '../formats/satellite-id.js';
import type { TecArc } from './absolute.js';
import type { BiasProduct } from './bias-products.js';
import { type BiasSolution, pairOf } from './bias-solution.js';
import type { Dispute } from './receiver-bias.js';
import type { BiasSource } from './satellite-bias.js';

// What a result of absolute TEC has to say for itself.

const MIN_SPAN_HOURS = 6;
/** The greatest storms have brought about 250 TECU. */
const MAX_VTEC_TECU = 300;
/** GPS satellites stay lower than this within some 7° of a pole. */
const MIN_TOP_ELEVATION_DEG = 55;
const MAX_LISTED = 3;

const filesOf = (products: readonly BiasProduct[]): string =>
  describeSources([...new Set(products.map(({ file }) => file ?? ''))]);
const systemsOf = (some: readonly { system: string }[]): string =>
  systemNames(new Set(some.map(({ system }) => system)));

/** The files and the broadcast biases that were not used, and the days that no file is for. */
export function productCautions(products: readonly BiasProduct[], { arcs, refused }: BiasSolution): string[] {
  const isMet = ({ system, holdsAt }: BiasProduct): boolean =>
    arcs.some(({ satellite, timeGpsS }) => satellite[0] === system && holdsAt(timeGpsS));
  const files = products.filter(({ file }) => file);
  const empty = files.filter((product) => product.isEmpty && isMet(product));
  const wrong = files.filter((product) => refused.has(product));
  const served = new Set(arcs.filter(({ known }) => known.product?.file).map(pairOf));
  const bare = arcs.filter((arc) => served.has(pairOf(arc)) && !arc.known.product?.file);
  const dates = [...new Set(bare.map(({ timeGpsS }) => Math.floor(timeGpsS / DAY_S)))]
    .sort((a, b) => a - b)
    .map(dateOfDay);
  const notes: string[] = [];
  if (empty.length > 0)
    notes.push(
      `the ${systemsOf(empty)} biases of ${filesOf(empty)} are zero, or alike for all satellites, so they were not used between the carriers. Give a file of differential code biases.`,
    );
  if (wrong.length > 0)
    notes.push(
      `the data contradicts the ${systemsOf(wrong)} biases of ${filesOf(wrong)}, so they were not used. Check their date, sign and unit.`,
    );
  if ([...refused].some(({ file }) => !file))
    notes.push('the data contradicts the broadcast group delays, so they were not used.');
  if (dates.length > 0)
    notes.push(
      `no usable bias file holds for ${shortList(dates, MAX_LISTED)}, so the level may step there. Give a file for each day or month.`,
    );
  return notes;
}

export function disputeCautions(disputes: readonly Dispute[]): string[] {
  return [...groupBy(disputes, ({ source }) => source)].map(([source, [{ arc, claimedNs, fittedNs }, ...others]]) => {
    const file = arc.known.product?.file;
    const pair = `${systemNames(arc.satellite[0])} ${arc.code1}-${arc.code2}`;
    const more = others.length > 0 ? `, and likewise in ${counted(others.length, 'more case')}` : '';
    const found = `the data gives the receiver a ${pair} bias of ${fittedNs.toFixed(1)} ns, not the ${claimedNs.toFixed(1)} ns`;
    return source === 'given'
      ? `${found} that was given and used${more}: VTEC may be ${(Math.abs(claimedNs - fittedNs) * arc.tecuPerNs).toFixed(0)} TECU off. ${file ? `It must share its zero with ${shortName(file)}.` : "A published bias is right only with its own file of satellites' biases."}`
      : `${found} of ${shortName(file ?? '')}${more}, so the fit was used. The file may mean another station of that name, or another receiver.`;
  });
}

export function badCodeCautions(records: number, satellites: readonly string[]): string[] {
  const names = shortList([...new Set(satellites)].sort());
  const cause =
    "a code, or that satellite's bias, is metres or more from what the phases and the other satellites allow";
  return records > 0 ? [`dropped ${counted(records, 'record')} of ${names}: ${cause}.`] : [];
}

/** What is doubtful in the values themselves. */
export function valueCautions(arcs: readonly TecArc[], spanS: number): string[] {
  const satellites = (source: BiasSource): number =>
    new Set(arcs.filter((arc) => arc.biasSource === source).map((arc) => arc.satellite)).size;
  const [unknown, partial] = [satellites('none'), satellites('partial')];
  let [negative, huge] = [0, 0];
  for (const { vtecTecu } of arcs) {
    for (let i = 0; i < vtecTecu.length; i++) {
      if (vtecTecu[i] < 0) negative++;
      else if (vtecTecu[i] > MAX_VTEC_TECU) huge++;
    }
  }
  const isFitted = arcs.length > 0 && arcs.every((arc) => arc.receiverBiasSource === 'fitted');
  const isShort = spanS < 3600 * MIN_SPAN_HOURS;
  const notes: [applies: boolean, note: string][] = [
    [
      unknown > 0,
      `no bias is known for ${counted(unknown, 'satellite')}, so it was estimated from the data. A bias file does better.`,
    ],
    [
      partial > 0,
      `the bias between the published code and the tracked one was estimated for ${counted(partial, 'satellite')}. A P1-C1 or Bias-SINEX file does better.`,
    ],
    [
      isFitted && isShort,
      `under ${MIN_SPAN_HOURS} hours of data fix the receiver's bias poorly: the level may be many TECU off.`,
    ],
    [
      isShort && arcs.some((arc) => arc.receiverBiasSource === 'given' && !arc.biasFile),
      "the data is too short to check the given bias. A published one is right only with its own file of satellites' biases.",
    ],
    [
      isFitted && !isShort && !arcs.some(({ elevationDeg }) => elevationDeg.some((one) => one > MIN_TOP_ELEVATION_DEG)),
      `no satellite rises above ${MIN_TOP_ELEVATION_DEG}°, which fixes the receiver's bias poorly: the level may be several TECU off.`,
    ],
    [negative > 0, `the VTEC of ${counted(negative, 'record')} is below zero, which shows an error in the biases.`],
    [
      huge > 0,
      `the VTEC of ${counted(huge, 'record')} is over ${MAX_VTEC_TECU} TECU, which shows an error in the codes or the biases.`,
    ],
  ];
  return notes.flatMap(([applies, note]) => (applies ? [note] : []));
}
