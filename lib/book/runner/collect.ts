import { CellOutput } from '../../kernel/cell-output.js';
import type { Output } from '../../kernel/notebook.js';
import { setOutlet } from '../../notebook/outlet.js';

/** Takes what the running cell shows, and hands on each output with its place. A progress bar keeps its first place. */
export function collectOutputs(put: (place: number, output: Output, isProgress: boolean) => void): CellOutput {
  const places = new Map<string, number>();
  let count = 0;
  const output = new CellOutput(
    (name, text) => put(count++, { output_type: 'stream', name, text }, false),
    (content) => {
      const { data, displayId } = content as Output & { displayId?: string };
      const place = places.get(displayId ?? '') ?? count++;
      if (displayId) places.set(displayId, place);
      put(place, { output_type: 'display_data', data, ...{ metadata: {} } }, Boolean(displayId));
    },
  );
  setOutlet((data, displayId, isUpdate = false) => output.display({ data, displayId }, isUpdate));
  return output;
}
