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

/** `file, line 12: text`, the form of every message about a file. */
export function located(place: FilePlace, text: string): string {
  return printable(`${place.file}${place.line === undefined ? '' : `, line ${place.line}`}: ${text}`);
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
