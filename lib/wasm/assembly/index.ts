export { ARCTANGENTS, lookAngles, piercePoints } from './angles';
export {
  describeFile,
  EPOCH_TIMES,
  LAST_LINE_FIELDS,
  LAYOUT_SIZE,
  LAYOUTS,
  LOSS_OF_LOCK,
  nextLine,
  ROW_EPOCHS,
  ROW_KEYS,
  readEpochs,
  rowsRead,
  VALUES,
} from './epochs';
export { invert } from './inverse';
export { BLOCK_ROWS, COLUMN_BYTES, COLUMN_COUNT, COLUMNS } from './lanes';
export { addMultipath } from './multipath';
export { polynomial } from './polynomial';
export { SINES } from './sines';
export { findLines, lineStart, TEXT, TEXT_BYTES } from './text';
export { addWaveStep, TRAINS } from './weak-waves';
