import { createRequire } from 'node:module';
import type { WriteDisplay, WriteStream } from './cell-output.js';

// The parts of tslab 1.0.22 that we build on. They are not its public interface, which is why its version is pinned.

export interface Socket {
  sendTimeout?: number;
  sendHighWaterMark?: number;
  send(frames: unknown[]): void;
}

export interface Message {
  readonly header: { msg_type: string };
  content: object;
  createReply(): Message;
  signAndSend(key: string, socket: Socket): void;
}

export interface Executor {
  execute(source: string): Promise<boolean>;
  inspect(source: string, cursor: number): unknown;
  complete(source: string, cursor: number): unknown;
  interrupt(): void;
}

export interface CursorRequest {
  readonly code: string;
  readonly cursor_pos: number;
}

export type Completions = Readonly<Record<'cursor_start' | 'cursor_end', number>>;

export interface Handler {
  handleKernel(): { language_info: object };
  handleExecute(request: object, stream: WriteStream, display: WriteDisplay): Promise<object>;
  handleExecuteImpl(request: object, stream: WriteStream, display: WriteDisplay): Promise<unknown>;
  handleInspect(request: CursorRequest): object;
  handleComplete(request: CursorRequest): Completions;
  handleShutdown(request: object): object;
}

export interface Server {
  readonly connInfo: Record<'key' | 'transport' | 'ip', string>;
  readonly iopub: Socket;
  readonly control: Socket;
  init(): Promise<void>;
  close(): void;
  publishStatus(status: string, message: Message): void;
  bindSocket(socket: Socket, port: number): Promise<void>;
  handleShellMessage(socket: Socket, ...frames: Buffer[]): Promise<void>;
  handleExecute(socket: Socket, message: Message): Promise<void>;
  handleCommInfoRequest(socket: Socket, message: Message): void;
}

export interface Diagnostic {
  /** Unless it is about the cell itself. */
  readonly fileName?: string;
  readonly start: { readonly line: number };
  readonly messageText: string;
}

export interface Converted {
  readonly output?: string;
  readonly diagnostics: readonly Diagnostic[];
}

interface Converter {
  convert(earlierDeclarations: string, source: string): Converted;
  close(): void;
}

interface Tslab {
  readonly JupyterHandlerImpl: new (executor: Executor, isJavaScript: boolean) => Handler;
  readonly ZmqServer: new (handler: Handler, connectionFile: string) => Server;
  createConverter(options: { isJS: boolean; isBrowser: boolean }): Converter;
  createExecutor(
    folder: string,
    converters: { node: Converter; browser: Converter; close(): void },
    output: Record<'log' | 'error', (value: never) => void>,
  ): Executor;
}

const require = createRequire(import.meta.url);

export const tslab: Tslab = {
  ...require('tslab/dist/jupyter'),
  ...require('tslab/dist/converter'),
  ...require('tslab/dist/executor'),
};

export interface SyntaxNode {
  readonly end: number;
  readonly text: string;
  readonly name: SyntaxNode;
  readonly expression: SyntaxNode;
  readonly propertyName?: SyntaxNode;
  getStart(): number;
}

type NodeKind = 'ShorthandPropertyAssignment' | 'BindingElement' | 'Identifier' | `${'Await' | 'CallOrNew'}Expression`;

interface Compiler extends Record<`is${NodeKind}`, (node: SyntaxNode) => boolean> {
  readonly version: string;
  readonly sys: Record<'fileExists' | 'directoryExists' | 'readFile' | 'realpath', (path: string) => unknown> & {
    getDirectories(path: string): string[];
  };
  transpile(source: string): string;
  readonly ScriptTarget: { Latest: number };
  createSourceFile(name: string, source: string, target: number, withParents: boolean): SyntaxNode;
  forEachChild(node: SyntaxNode, visit: (child: SyntaxNode) => void): void;
}

const requireAsTslab = createRequire(require.resolve('tslab'));

/** The TypeScript that tslab brings along to check the cells. */
export const compiler: Compiler = requireAsTslab('@tslab/typescript-for-tslab');

/** tslab puts this off until a kernel starts. */
export function loadZeroMq(): void {
  requireAsTslab('zeromq');
}
