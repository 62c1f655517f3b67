import type { CellRequest } from './handler.js';
import { type Handler, type Message, type Server, type Socket, tslab } from './tslab.js';

const DELIMITER = Buffer.from('<IDS|MSG>');
const KNOWN_REQUEST = /^(kernel_info|execute|is_complete|inspect|complete|comm_info|history|shutdown)_request$/;

class MendedServer extends tslab.ZmqServer {
  private readonly historyRequests = new WeakSet<Message>();

  /**
   * tslab never waits for a send. After 512 in a row the socket would put one off and refuse the next, and outputs
   * would be lost; with no timeout and no limit on its queue, it sends at once.
   */
  override bindSocket(socket: Socket, port: number): Promise<void> {
    socket.sendTimeout = 0;
    socket.sendHighWaterMark = 0;
    return super.bindSocket(socket, port);
  }

  /** tslab complains of a message that it does not know, in the output of whichever cell ran last. */
  override async handleShellMessage(socket: Socket, ...frames: Buffer[]): Promise<void> {
    const header = frames[frames.findIndex((frame) => frame.equals(DELIMITER)) + 2];
    if (KNOWN_REQUEST.test(JSON.parse(header.toString()).msg_type)) await super.handleShellMessage(socket, ...frames);
  }

  /**
   * JupyterLab shows the kernel's state as unknown until its request for history is answered. tslab has no case for
   * that request, so here, where it first shows us the parsed message, we steer it to one that we handle.
   */
  override publishStatus(status: string, message: Message): void {
    super.publishStatus(status, message);
    if (status === 'busy' && message.header.msg_type === 'history_request') {
      this.historyRequests.add(message);
      message.header.msg_type = 'comm_info_request';
    }
  }

  /** Without an `execute_input` message, cells have no numbers. */
  override handleExecute(socket: Socket, message: Message): Promise<void> {
    const { code } = message.content as { code: string };
    const request: CellRequest = {
      announce: (count: number): void =>
        this.send(this.iopub, message, 'execute_input', { code, execution_count: count }),
    };
    Object.assign(message.content, request);
    return super.handleExecute(socket, message);
  }

  /** tslab answers this with a reply of another type. */
  override handleCommInfoRequest(socket: Socket, message: Message): void {
    if (this.historyRequests.has(message)) {
      message.header.msg_type = 'history_request';
      this.send(socket, message, 'history_reply', { status: 'ok', history: [] });
    } else this.send(socket, message, 'comm_info_reply', { status: 'ok', comms: {} });
  }

  /** A timer that a cell left running must not keep the kernel alive. */
  override close(): void {
    super.close();
    setTimeout(() => process.exit(0), 200).unref();
  }

  private send(socket: Socket, parent: Message, type: string, content: object): void {
    const message = parent.createReply();
    message.header.msg_type = type;
    message.content = content;
    message.signAndSend(this.connInfo.key, socket);
  }
}

export function createServer(handler: Handler, connectionFile: string): Server {
  return new MendedServer(handler, connectionFile);
}
