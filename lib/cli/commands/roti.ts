import { countColumn, numberColumns, textColumn } from '../../formats/result-table.js';
import { computeRoti, ROTI_SETTINGS } from '../../tec/standard-indices.js';
import type { Command } from '../command.js';
import { indexCommand } from '../index-command.js';

export const command: Command = indexCommand({
  about: "The standard deviation of each satellite's slant rate of TEC.",
  columns: [textColumn('satellite'), countColumn('samples'), ...numberColumns(5, 'roti_tecu_min')],
  settings: ROTI_SETTINGS,
  compute: computeRoti,
  cellsOf: (one) => [one.satellite, one.samples, one.rotiTecuMin],
});
