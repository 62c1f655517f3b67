import { biasCodes, P1_P2 } from '../core/bias-records.js';
import type { BiasProduct } from './bias-products.js';

/** Where a satellite's bias came from. `partial` lacks the step from a published code to the one that was tracked. */
export type BiasSource = 'file' | 'broadcast' | 'partial' | 'none';

/** A satellite and the two codes that were tracked, at the middle of an arc. */
export interface Pass {
  readonly satellite: string;
  readonly code1: string;
  readonly code2: string;
  readonly timeGpsS: number;
}

/** What is published for one pass. */
export interface KnownBiases {
  readonly biasNs: number;
  readonly source: BiasSource;
  /** The one that gives the bias between the carriers, and so sets the zero. */
  readonly product: BiasProduct | undefined;
  /** The receiver's bias on that zero, or NaN. */
  readonly receiverNs: number;
}

type Pair = readonly [from: string, to: string];

/** A way from one tracked code to the other: once across the carriers, and in steps between codes of one carrier. */
interface Route {
  readonly across: Pair;
  readonly steps: readonly { readonly pair: Pair; readonly product: BiasProduct | undefined }[];
}

interface Offer {
  readonly product: BiasProduct;
  /** The shortest first. */
  readonly routes: readonly Route[];
}

/** A file with far fewer satellites than another is the last choice. */
const MIN_SHARE_OF_SATELLITES = 0.7;

const missingSteps = ({ steps }: Route): number => steps.filter(({ product }) => !product).length;

function routesOf(main: BiasProduct, helpers: readonly BiasProduct[], { code1, code2 }: Pass): Route[] {
  const route = (across: Pair, ...pairs: Pair[]): Route => ({
    across,
    steps: pairs
      .filter(([from, to]) => from !== to)
      .map((pair) => ({ pair, product: [main, ...helpers].find((product) => product.links(...pair)) })),
  });
  const [firsts, seconds] = [code1, code2].map((code) => biasCodes(main.system, code));
  const [starts, ends] = [code1, code2].map((code) => main.codes.filter((other) => other[1] === code[1]));
  const routes = firsts.flatMap((first) =>
    seconds.flatMap((second) =>
      // A cross-correlating receiver makes C2D as C1C + (P2 - P1).
      main.system === 'G' && second === 'C2D'
        ? [route([first, second]), route(P1_P2, [first, 'C1C'])]
        : starts.flatMap((start) => ends.map((end) => route([start, end], [first, start], [end, second]))),
    ),
  );
  return routes
    .filter(({ across }) => main.links(...across))
    .sort((a, b) => missingSteps(a) - missingSteps(b) || a.steps.length - b.steps.length);
}

/** The receiver's bias, with each part from the file that gives the satellites' bias for that part. */
function receiverNs({ product: main, routes }: Offer, { timeGpsS }: Pass, hasP1: boolean): number {
  for (const { across, steps } of routes) {
    let sumNs = main.receiverNs(...across, timeGpsS);
    // No receiver has a bias of just zero: that stands for none.
    if (sumNs === 0) continue;
    for (const { pair, product } of steps) {
      const isIncluded = main.mayBeOfC1 && !hasP1 && pair[0] === 'C1C' && pair[1] === across[0];
      if (!isIncluded) sumNs += product?.receiverNs(...pair, timeGpsS) ?? Number.NaN;
    }
    if (!Number.isNaN(sumNs)) return sumNs;
  }
  return Number.NaN;
}

function satelliteBias(
  { product: main, routes }: Offer,
  { satellite, timeGpsS }: Pass,
): Pick<KnownBiases, 'biasNs' | 'source'> {
  let best = { biasNs: 0, missing: Number.POSITIVE_INFINITY };
  for (const { across, steps } of routes) {
    const acrossNs = main.satelliteNs(satellite, ...across, timeGpsS);
    // Files give zero to a satellite that they did not solve.
    if (Number.isNaN(acrossNs) || (acrossNs === 0 && main.file)) continue;
    const known = steps
      .map(({ pair, product }) => product?.satelliteNs(satellite, ...pair, timeGpsS) ?? Number.NaN)
      .filter(Number.isFinite);
    const [biasNs, missing] = [known.reduce((sum, ns) => sum + ns, acrossNs), steps.length - known.length];
    if (missing === 0) return { biasNs, source: main.file ? 'file' : 'broadcast' };
    if (missing < best.missing) best = { biasNs, missing };
  }
  return { biasNs: best.biasNs, source: Number.isFinite(best.missing) ? 'partial' : 'none' };
}

/**
 * The biases of each pass. One product serves all passes of a time and a pair of codes, so that zeros are never mixed:
 * a file before the broadcast, then one that has the receiver, then one that reaches the tracked codes, then the first.
 * Any product but the `refused` may add the steps between the codes of one carrier.
 */
export function lookUpBiases(
  passes: readonly Pass[],
  products: readonly BiasProduct[],
  refused: ReadonlySet<BiasProduct> = new Set(),
): KnownBiases[] {
  const withP1 = new Set(
    passes.filter(({ code1 }) => /^(P1|C1[WPY])$/.test(code1)).map(({ satellite }) => satellite[0]),
  );
  const choose = (pass: Pass, current: readonly BiasProduct[]): Offer | undefined => {
    const helpers = current.filter((product) => !product.isBlank);
    const offers = current
      .filter((product) => !product.isEmpty)
      .map((product) => ({ product, routes: routesOf(product, helpers, pass) }))
      .filter(({ routes }) => routes.length > 0);
    if (offers.length < 2) return offers[0];
    const satellites = [...new Set(passes.map(({ satellite }) => satellite))];
    const served = offers.map((offer) =>
      offer.product.file
        ? satellites.filter((satellite) => satelliteBias(offer, { ...pass, satellite }).source !== 'none').length
        : 0,
    );
    const merits = offers.map(
      (offer, i) =>
        8 * Number(offer.product.file !== undefined) +
        4 * Number(served[i] >= MIN_SHARE_OF_SATELLITES * Math.max(...served)) +
        2 * Number(!Number.isNaN(receiverNs(offer, pass, withP1.has(pass.satellite[0])))) +
        Number(missingSteps(offer.routes[0]) === 0),
    );
    return offers[merits.indexOf(Math.max(...merits))];
  };
  const chosen = new Map<string, Offer | undefined>();
  return passes.map((pass) => {
    const [system] = pass.satellite;
    const current = products.filter((one) => one.system === system && !refused.has(one) && one.holdsAt(pass.timeGpsS));
    const key = `${pass.code1} ${pass.code2} ${current.map((product) => products.indexOf(product))}`;
    if (!chosen.has(key)) chosen.set(key, choose(pass, current));
    const offer = chosen.get(key);
    if (!offer) return { biasNs: 0, source: 'none', product: undefined, receiverNs: Number.NaN };
    const { biasNs, source } = satelliteBias(offer, pass);
    return { biasNs, source, product: offer.product, receiverNs: receiverNs(offer, pass, withP1.has(system)) };
  });
}
