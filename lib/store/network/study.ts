import { networkPair } from '../../archive/load-pair.js';
import { loadNetworkDay, type NetworkDay, type NetworkDayRequest } from '../../archive/network-day.js';
import type { Basis } from '../../core/basis.js';
import { type Baseline, type BaselineOptions, computeBaseline } from '../../positioning/baseline.js';
import type { Link } from '../../positioning/network.js';
import { positionErrors } from '../../positioning/position-errors.js';
import { type ErrorSummary, type Hours, screenBaselines, summariseErrors } from '../../positioning/summary.js';
import { computeRotec, type Rotec } from '../../tec/rotec.js';
import { type NetworkOptions, type NetworkResult, processNetwork } from './process.js';

type Summary = ErrorSummary & Pick<Link, 'reference' | 'rover'>;

/** Every baseline of a network's day, with its errors in some hours, screened. */
export interface NetworkStudy extends NetworkResult {
  readonly name: string;
  readonly day: NetworkDay;
  readonly hours: Hours;
  readonly warnings: readonly string[];
  readonly kept: readonly Summary[];
  readonly rejected: readonly (Summary & { readonly reason: string })[];
}

/** The baselines from one station to some others. Those that the day lacks are left out. */
export interface Triangle {
  readonly basis: Basis;
  readonly baselines: readonly Baseline[];
  /** Of the study's hours. */
  readonly summaries: readonly ErrorSummary[];
}

/** `loadNetworkDay`, `processNetwork`, `summariseErrors` and `screenBaselines` in turn (section 6.2.1). */
export async function studyNetwork(
  { name, fromHour, toHour, ...request }: NetworkDayRequest & Hours & { readonly name: string },
  options: NetworkOptions = {},
): Promise<NetworkStudy> {
  const [day, hours] = [loadNetworkDay(request), { fromHour, toHour }];
  const result = await processNetwork(day, options);
  const summaries = result.baselines.map((one) => ({
    ...summariseErrors(one, hours),
    reference: one.reference,
    rover: one.rover,
  }));
  const warnings = [...day.warnings, ...new Set(result.failures.map(({ reason }) => reason))];
  return { name, day, hours, warnings, ...result, ...screenBaselines(summaries) };
}

/** A closer look at the baselines from the first of some stations to each of the others. */
export function triangleOf(
  { day, hours, basis }: NetworkStudy,
  [hub, ...others]: readonly string[],
  { maxPdop, ...options }: BaselineOptions & { readonly maxPdop?: number } = {},
): Triangle {
  const baselines = others
    .filter((name) => day.find(hub) && day.find(name))
    .map((name) => {
      const { reference, rover, orbits } = networkPair(day, hub, name);
      return { ...computeBaseline(reference, rover, orbits, options), station: `${name}–${hub}` };
    });
  return {
    basis,
    baselines,
    summaries: baselines.map((one) => summariseErrors(positionErrors(one, { maxPdop }), hours)),
  };
}

/** The RoTEC of those of some stations that a network's day has. */
export function rotecIn(day: NetworkDay, names: readonly string[]): Rotec[] {
  const observed = names.filter(day.find).map(day.observe);
  return observed.map(({ observations, orbits }) => computeRotec(observations, orbits));
}
