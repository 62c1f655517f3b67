import { Catalogue, type CatalogueEntry, filesOf } from '../archive/catalogue.js';
import { surveyFile } from '../archive/catalogue-entry.js';
import { DataError } from '../core/errors.js';
import type { Observations } from '../core/observations.js';
import { DAY_S } from '../core/time.js';
import { isFolder } from '../platform/folders.js';
import type { Arguments } from './command.js';
import { sayWarnings } from './output.js';

/** The files that a command's arguments stand for. Orbits and biases that no flag names are looked for among the observations. */
export class StationFiles {
  private readonly args: Arguments;
  private readonly catalogues: ReadonlyMap<string, Catalogue>;

  constructor(args: Arguments) {
    this.args = args;
    const named = [...args.files, ...['nav', 'bias'].flatMap((flag) => args.flags.get(flag) ?? [])];
    this.catalogues = new Map([...new Set(named.filter(isFolder))].map((folder) => [folder, new Catalogue([folder])]));
    sayWarnings(
      [...this.catalogues.values()].map(({ refusals }) => ({ warnings: refusals.map((one) => `left out ${one}`) })),
    );
  }

  /** What some folders and archives hold of a kind. */
  private within(paths: readonly string[], kind: CatalogueEntry['kind']): CatalogueEntry[] {
    return paths.flatMap(
      (file) =>
        this.catalogues.get(file)?.find(kind) ??
        surveyFile(file).holdings.flatMap((holding) => (holding.kind === kind ? [{ ...holding, file }] : [])),
    );
  }

  /** Some paths, with each folder replaced by its files of a kind. */
  private opened(paths: readonly string[], kind: CatalogueEntry['kind']): string[] {
    return paths.flatMap((path) => {
      if (!this.catalogues.has(path)) return [path];
      const found = filesOf(this.within([path], kind));
      if (found.length > 0) return found;
      throw new DataError({ file: path, showsPath: true }, `has no file of ${kind}.`, 'Check the path.');
    });
  }

  observations(): string[] {
    return this.opened(this.args.files, 'observations');
  }

  /** Undefined if only plain files were given, and no `--nav`. */
  orbits(): string[] | undefined {
    const { files, flags } = this.args;
    const named = flags.get('nav');
    if (named) return this.opened(named, 'orbits');
    const found = filesOf(this.within(files, 'orbits'));
    const folder = files.find((path) => this.catalogues.has(path));
    if (found.length > 0 || !folder) return found.length > 0 ? found : undefined;
    throw new DataError({ file: folder, showsPath: true }, 'has no file of orbits.', 'Name one with --nav.');
  }

  /** Those of `--bias`; or else those that lie with the observations or the orbits, and hold for a day of some real stations. */
  biases(stations: readonly Observations[]): string[] {
    const { files, flags } = this.args;
    const named = flags.get('bias');
    if (named) return this.opened(named, 'biases');
    const holds = ({ days: [first, last] }: CatalogueEntry): boolean =>
      stations.some(
        ({ evidence, epochsGpsS }) =>
          evidence === 'observed' &&
          epochsGpsS.some((time) => time > first * DAY_S + 60 && time < (last + 1) * DAY_S - 60),
      );
    const folders = (flags.get('nav') ?? []).filter((path) => this.catalogues.has(path));
    return filesOf(this.within([...files, ...folders], 'biases').filter(holds));
  }
}
