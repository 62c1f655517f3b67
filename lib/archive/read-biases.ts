import { isHandled } from '../arcs/signal-plans.js';
import type { Biases, BiasRecords, CodeBias } from '../core/bias-records.js';
import { DataError } from '../core/errors.js';
import { readBiasSinexRecords } from '../formats/biases/bias-sinex.js';
import { readDcbRecords } from '../formats/biases/dcb.js';
import { readIonexHeader, readTecMaps } from '../formats/biases/ionex.js';
import type { GnssDocument } from '../formats/document.js';
import { type GlobalMaps, globalMapsOf } from '../tec/global-maps.js';
import { type Input, parseEach } from './read.js';

function parseBiasRecords(document: GnssDocument): BiasRecords {
  const lines = document.lines();
  if (document.kind === 'ionex') return readIonexHeader(lines).biases;
  return document.kind === 'dcb' ? readDcbRecords(lines) : readBiasSinexRecords(lines);
}

/** The satellites' biases in a file. */
export function parseBiasFile(document: GnssDocument): readonly CodeBias[] {
  return parseBiasRecords(document).records;
}

/** Reads the code biases of satellites and receivers from DCB, Bias-SINEX and IONEX files, in any mix. */
export function readBiases(inputs: Input | readonly Input[]): Biases {
  const files = parseEach(inputs, 'biases', (document) => {
    const { records: all, receivers } = parseBiasRecords(document);
    const records = all.filter(({ satellite }) => isHandled(satellite));
    if (records.length === 0)
      throw new DataError(
        document,
        'has no code biases of GPS satellites, nor of the other systems.',
        'Give another file.',
      );
    return { ...document, records, receivers };
  });
  const sources = files.map(({ file }) => file);
  // Files that were given as bytes may share a name, and still each has its own zero.
  const names = sources.map((file, i) => (sources.indexOf(file) === i ? file : `${file} (${i + 1})`));
  return {
    sources,
    records: files.flatMap(({ records }, i) => records.map((bias) => ({ ...bias, source: names[i] }))),
    receivers: files.flatMap(({ receivers }, i) => receivers.map((bias) => ({ ...bias, source: names[i] }))),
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
