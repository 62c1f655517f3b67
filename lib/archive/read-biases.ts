import { isHandled } from '../arcs/signal-plans.js';
import type { Biases, CodeBias } from '../core/bias-records.js';
import { DataError } from '../core/errors.js';
import { readBiasSinexRecords } from '../formats/biases/bias-sinex.js';
import { readDcbRecords } from '../formats/biases/dcb.js';
import { readIonexHeader, readTecMaps } from '../formats/biases/ionex.js';
import type { GnssDocument } from '../formats/document.js';
import { type GlobalMaps, globalMapsOf } from '../tec/global-maps.js';
import { type Input, parseEach } from './read.js';

export function parseBiasFile(document: GnssDocument): readonly CodeBias[] {
  const lines = document.lines();
  if (document.kind === 'ionex') return readIonexHeader(lines).biases;
  return document.kind === 'dcb' ? readDcbRecords(lines) : readBiasSinexRecords(lines);
}

/** Reads satellite code biases from DCB, Bias-SINEX and IONEX files, in any mix. Where two give one bias, the first holds. */
export function readBiases(inputs: Input | readonly Input[]): Biases {
  const files = parseEach(inputs, 'biases', (document) => {
    const records = parseBiasFile(document).filter(({ satellite }) => isHandled(satellite));
    if (records.length === 0)
      throw new DataError(
        document,
        'has no code biases of GPS satellites, nor of the other systems.',
        'Give another file.',
      );
    return { ...document, records };
  });
  return {
    sources: files.map(({ file }) => file),
    records: files.flatMap(({ records }) => records),
    warnings: files.flatMap(({ warnings }) => warnings),
  };
}

export function parseGlobalMaps(document: GnssDocument): GlobalMaps {
  const lines = document.lines();
  const header = readIonexHeader(lines);
  return globalMapsOf(document.file, header, readTecMaps(lines, header));
}

/** Reads the VTEC maps of an IONEX file. */
export function readGlobalMaps(input: Input): GlobalMaps {
  return parseEach(input, 'maps', parseGlobalMaps)[0];
}
