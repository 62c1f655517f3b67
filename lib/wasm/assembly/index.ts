export { ARCTANGENTS, lookAngles, piercePoints } from './angles';
export { directions } from './directions';
export {
  describeFile,
  EPOCH_TIMES,
  nextLine,
  readEpochs,
} from './epochs';
export { forgetSeries, readCompactRecords, SATELLITE_LIST } from './hatanaka';
export { invert } from './inverse';
export { BLOCK_ROWS, COLUMN_BYTES, COLUMN_COUNT, COLUMNS } from './lanes';
export { addMultipath } from './multipath';
export { NUMBERS, readNavigationRecord } from './navigation';
export {
  LAST_LINE_FIELDS,
  LAYOUT_SIZE,
  LAYOUTS,
  LOSS_OF_LOCK,
  PIECE_ROWS,
  ROW_EPOCHS,
  ROW_KEYS,
  rowsRead,
  VALUES,
} from './pieces';
export { polynomial } from './polynomial';
export { SINES } from './sines';
export { findLines, lineStart, TEXT, TEXT_BYTES } from './text';
export { TREND_BLOCKS, trend } from './trend';
export { addWaveStep, TRAINS } from './weak-waves';
