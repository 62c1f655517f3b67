import { faultOf, located } from '../core/errors.js';
import { type Unpacked, unpack } from '../formats/compression/unpack.js';
import { usableMembers } from '../formats/damage.js';
import { type GnssDocument, toDocument } from '../formats/document.js';
import { readBytes } from '../platform/files.js';
import { type Inspection, NOTHING } from './inspection/contents.js';
import { documentContents } from './inspection/gnss.js';
import { inspectOwnFile } from './inspection/own-files.js';
import { inspectText } from './inspection/texts.js';
import { inspectWinds } from './inspection/winds.js';
import type { Input } from './read.js';

export type { Inspection };

function inspectDocument(document: GnssDocument): Inspection {
  const { file, kind, version, hatanaka } = document;
  const compression = [...document.compression, ...(hatanaka ? [`Hatanaka ${hatanaka}`] : [])];
  return { file, kind, version, compression, ...documentContents(document) };
}

/** Undefined if it is of no kind that we know. `path` is set if the file lies there as it is, not packed. */
function inspectOther(member: Unpacked, path?: string): Inspection | undefined {
  const found = inspectWinds(member) ?? inspectOwnFile(member, path) ?? inspectText(member);
  if (!found) return undefined;
  const { kind, version, warnings = [], ...contents } = found;
  const cut = member.isCut ? [located(member, 'is cut short. What came before the cut is used.')] : [];
  const { file, compression } = member;
  return {
    file,
    kind,
    version,
    compression,
    ...NOTHING,
    ...contents,
    warnings: [...member.warnings, ...cut, ...warnings],
  };
}

function inspectMember(member: Unpacked, path?: string): Inspection {
  const documents: GnssDocument[] = [];
  const unknown = faultOf(() => documents.push(toDocument(member)));
  const found = unknown ? inspectOther(member, path) : inspectDocument(documents[0]);
  if (!found) throw unknown;
  return found;
}

/** Reads a file of any kind that we know and says what is in it. An archive gives one result per file. */
export function inspectFile(input: Input): Inspection[] {
  const { name, bytes } = typeof input === 'string' ? { name: input, bytes: readBytes(input) } : input;
  const { usable, skipped } = usableMembers(unpack(name, bytes), (member) =>
    inspectMember(member, typeof input === 'string' && member.compression.length === 0 ? input : undefined),
  );
  return usable.map((found) => ({ ...found, warnings: [...found.warnings, ...skipped] }));
}
