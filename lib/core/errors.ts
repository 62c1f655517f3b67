/** A fault in what the user gave us, as opposed to a fault of ours. It prints without a stack trace. */
export class IonobookError extends Error {
  override name = 'IonobookError';
}

Object.defineProperty(IonobookError.prototype, Symbol.for('nodejs.util.inspect.custom'), {
  value(this: IonobookError): string {
    return `${this.name}: ${this.message}`;
  },
});

/** A file, and the line in it where that is known. */
export interface FilePlace {
  readonly file: string;
  readonly line?: number;
  /** Show the whole path, because the fault may lie in it. */
  readonly showsPath?: boolean;
}

/** Data that cannot be used. The command line exits with 1. */
export class DataError extends IonobookError {
  override name = 'DataError';
  readonly file: string;
  readonly line: number | undefined;
  readonly reason: string;

  constructor(place: FilePlace, reason: string, remedy: string) {
    super(`${located(place, reason)} ${remedy}`);
    this.file = place.file;
    this.line = place.line;
    this.reason = reason;
  }
}

/** A setting or argument that makes no sense. The command line exits with 2. */
export class UsageError extends IonobookError {
  override name = 'UsageError';
}

/** A program that we need is missing or failed. The command line exits with 1. */
export class SetupError extends IonobookError {
  override name = 'SetupError';
}

/** A name says little without the archive that it is in, and a store's month without its station. */
const SHORT_NAME =
  /(?:[^\\/]+\.(?:zip|tar|tgz|tbz2?|tar\.\w+)\/.+|[^\\/]+[\\/]\d{4}-\d\d\.parquet|[^\\/]+)(?=[\\/]*$)/i;

/** A file's name without its folders, for messages and captions. An address stays whole. */
export function shortName(path: string): string {
  return path.includes('://') ? path : (SHORT_NAME.exec(path)?.[0] ?? path);
}

/** The first few of some names, and how many more there are. */
export function shortList(names: readonly string[], most = 8): string {
  return names.length <= most ? names.join(', ') : `${names.slice(0, most).join(', ')} and ${names.length - most} more`;
}

/** `file, line 12: text`, the form of every message about a file. */
export function located(place: FilePlace, text: string): string {
  const name = place.showsPath ? place.file : shortName(place.file);
  return printable(`${name}${place.line === undefined ? '' : `, line ${place.line}`}: ${text}`);
}

/** Replaces control characters, so that text from a file cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '?');
}

/** `1 epoch`, `2 epochs`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Runs a step and returns its fault in the data, if any. Every other error is ours, and goes on up. */
export function faultOf(step: () => void): DataError | undefined {
  try {
    step();
    return undefined;
  } catch (error) {
    if (error instanceof DataError) return error;
    throw error;
  }
}
