import { type Inspection, inspectFile } from '../../archive/inspect.js';
import { printable } from '../../core/errors.js';
import { systemNames } from '../../formats/satellite-id.js';
import { type Arguments, type Command, twoColumns } from '../command.js';

function asText(found: Inspection): string {
  const satellites = Object.entries(found.satellites).map(([system, count]) => `${count} ${systemNames(system)}`);
  const signals = Object.entries(found.signals ?? {});
  const rows: (readonly [string, string | null | undefined])[] = [
    ['kind', found.kind],
    ['version', found.version],
    ['compression', found.compression.join(', ')],
    ['evidence', ['mirrors', 'downloads'].includes(found.kind) ? null : found.evidence],
    ['station', found.station],
    ['position', found.positionEcefM && `${found.positionEcefM.join(', ')} m`],
    ['receiver', found.receiver],
    ['antenna', found.antenna],
    ['epochs', found.epochs?.toString()],
    ['span', found.span && `${found.span.first} to ${found.span.last} (GPS time)`],
    ['interval', found.intervalS === null ? null : `${found.intervalS} s`],
    ['satellites', satellites.join(', ')],
    ...signals.map(([system, codes]) => [`signals ${system}`, codes.join(' ')] as const),
    ...Object.entries(found.details ?? {}),
    ...found.warnings.map((warning) => ['warning', warning] as const),
  ];
  const given = rows.flatMap(([name, value]) => (value ? [[printable(name), printable(value)] as const] : []));
  return `${printable(found.file)}\n${twoColumns(given)}`;
}

export const command: Command = {
  usage: 'FILE [--json]',
  details:
    'Any kind of file that ionobook reads or stores is known by its content. An archive gives a result for each file in it.',
  files: [1, 1],
  flags: { json: { help: 'Print JSON' } },
  run({ files, flags }: Arguments): void {
    const found = inspectFile(files[0]);
    if (flags.has('json')) console.log(JSON.stringify(found.length === 1 ? found[0] : found, null, 2));
    else console.log(found.map(asText).join('\n\n'));
  },
};
