import * as danfo from 'danfojs-node/dist/danfojs-base/index.js';
import * as matrix from 'ml-matrix';
import * as pca from 'ml-pca';
import * as statistics from 'simple-statistics';
import { UsageError } from '../../../core/errors.js';
import * as figures from '../../../figures/index.js';
import * as library from '../../../index.js';
import * as notebook from '../../../notebook/index.js';
import { resultTable } from '../../../notebook/result-table.js';
import { LIVE_MODULES } from '../../live/protocol.js';

type Module = Readonly<Record<string, unknown>>;

function toDataFrame(result: object, part?: string): danfo.DataFrame {
  const { columns, values } = resultTable(result, part);
  return new danfo.DataFrame(values, { columns });
}

const MODULES: Readonly<Record<(typeof LIVE_MODULES)[number], Module>> = {
  ionobook: library,
  'ionobook/figures': figures,
  'ionobook/notebook': notebook,
  'ionobook/danfo': { ...danfo, toDataFrame },
  'simple-statistics': statistics,
  'ml-matrix': matrix,
  'ml-pca': pca,
};

export function loadModule(name: string): Module {
  if (Object.hasOwn(MODULES, name)) return MODULES[name as keyof typeof MODULES];
  throw new UsageError(
    `${JSON.stringify(name)} cannot be imported in a browser. Use JupyterLab, or one of: ${LIVE_MODULES.join(', ')}.`,
  );
}
