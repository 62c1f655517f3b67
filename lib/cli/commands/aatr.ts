import { countColumn, numberColumns } from '../../formats/result-table.js';
import { AATR_SETTINGS, computeAatr } from '../../tec/standard-indices.js';
import type { Command } from '../command.js';
import { indexCommand } from '../index-command.js';

export const command: Command = indexCommand({
  about: 'The RMS over all satellites of the slant rate over the squared mapping function.',
  columns: [...['satellites', 'samples'].map(countColumn), ...numberColumns(5, 'aatr_tecu_min')],
  settings: AATR_SETTINGS,
  compute: computeAatr,
  cellsOf: (one) => [one.satellites, one.samples, one.aatrTecuMin],
});
