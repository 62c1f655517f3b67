import { listenForControl } from './control.js';
import type { CellRequest, MendedHandler } from './handler.js';
import { type Message, type Socket, tslab } from './tslab.js';

const DELIMITER = Buffer.from('<IDS|MSG>');
const KNOWN_REQUEST =
  /^(kernel_info|execute|is_complete|inspect|complete|comm_info|history|interrupt|shutdown)_request$/;
/** tslab has no case for these. JupyterLab shows the kernel's state as unknown until it has its history. */
const OWN_REPLIES: Readonly<Record<string, object>> = {
  history_request: { history: [] },
  interrupt_request: {},
  // tslab answers this with a reply of another type.
  comm_info_request: { comms: {} },
};

export class MendedServer extends tslab.ZmqServer {
  declare readonly handler: MendedHandler;
  private readonly trueTypes = new WeakMap<Message, string>();

  /**
   * tslab never waits for a send. After 512 in a row the socket would put one off and refuse the next, and outputs
   * would be lost; with no timeout and no limit on its queue, it sends at once.
   */
  override async bindSocket(socket: Socket, port: number): Promise<void> {
    socket.sendTimeout = 0;
    socket.sendHighWaterMark = 0;
    if (socket !== this.control) return super.bindSocket(socket, port);
    const { transport, ip, key } = this.connInfo;
    listenForControl(`${transport}://${ip}:${port}`, key, (frames, send) =>
      this.handleShellMessage({ send }, ...frames),
    );
  }

  /** tslab complains of a message that it does not know, in the output of whichever cell ran last. */
  override async handleShellMessage(socket: Socket, ...frames: Buffer[]): Promise<void> {
    const header = frames[frames.findIndex((frame) => frame.equals(DELIMITER)) + 2];
    if (KNOWN_REQUEST.test(JSON.parse(header.toString()).msg_type)) await super.handleShellMessage(socket, ...frames);
  }

  /** Here tslab first shows us a parsed message. Those that we answer ourselves are all steered to one of its cases. */
  override publishStatus(status: string, message: Message): void {
    super.publishStatus(status, message);
    if (status === 'busy' && message.header.msg_type in OWN_REPLIES) {
      this.trueTypes.set(message, message.header.msg_type);
      message.header.msg_type = 'comm_info_request';
    }
  }

  override handleCommInfoRequest(socket: Socket, message: Message): void {
    const type = this.trueTypes.get(message) as string;
    message.header.msg_type = type;
    if (type === 'interrupt_request') this.handler.cells.interrupt();
    this.send(socket, message, type.replace('request', 'reply'), { status: 'ok', ...OWN_REPLIES[type] });
  }

  override handleExecute(socket: Socket, message: Message): Promise<void> {
    const publish: CellRequest['publish'] = (type, content) => this.send(this.iopub, message, type, content);
    Object.assign(message.content, { publish });
    return super.handleExecute(socket, message);
  }

  /** A timer that a cell left running must not keep the kernel alive. */
  override close(): void {
    super.close();
    setTimeout(() => process.exit(0), 100);
  }

  private send(socket: Socket, parent: Message, type: string, content: object): void {
    const message = parent.createReply();
    message.header.msg_type = type;
    message.content = content;
    message.signAndSend(this.connInfo.key, socket);
  }
}
