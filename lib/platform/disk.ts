/** What is known of a file or a folder without opening it. */
export interface Stats {
  readonly size: number;
  readonly mtimeMs: number;
  readonly ctimeMs: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

export type Pieces = Iterable<string | Uint8Array>;

/** Where files are: a real disk in Node, and memory in a browser. A refusal is thrown with a `code`, such as ENOENT. */
export interface Disk {
  /** Follows links. */
  stats(path: string): Stats;
  exists(path: string): boolean;
  isLink(path: string): boolean;
  realPath(path: string): string;
  /** The names in a folder. With `recursive`, the paths from it of all that lies below. */
  namesIn(folder: string, recursive?: boolean): string[];
  read(file: string): Uint8Array;
  readOpening(file: string, mostBytes: number): Uint8Array;
  makeFolder(folder: string): void;
  /** With `isSure`, it returns only when the bytes would outlast a power cut. */
  write(file: string, pieces: Pieces, isSure: boolean): void;
  move(from: string, to: string): void;
  /** A file that is not there is no fault. */
  remove(file: string): void;
}
