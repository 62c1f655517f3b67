export type WriteStream = (name: 'stdout' | 'stderr', text: string) => void;
export type WriteDisplay = (content: object, isUpdate: boolean) => void;

const MAX_CHARACTERS = 200_000;
const MAX_DISPLAYS = 500;
const GATHER_MS = 50;

/**
 * What one cell prints and shows. Text goes out in batches, and all has a limit, since a front end needs minutes to
 * work through what an endless loop can send in a second.
 */
export class CellOutput {
  private readonly send: { stream: WriteStream; display: WriteDisplay };
  private waiting = { name: 'stdout' as Parameters<WriteStream>[0], text: '' };
  private timer: ReturnType<typeof setTimeout> | undefined;
  private sentAtMs = 0;
  private characters = 0;
  private displays = 0;

  constructor(stream: WriteStream, display: WriteDisplay) {
    this.send = { stream, display };
  }

  readonly stream: WriteStream = (name: 'stdout' | 'stderr', text: string): void => {
    const room = MAX_CHARACTERS - this.characters;
    this.characters += text.length;
    if (room <= 0) return;
    if (name !== this.waiting.name) this.flush();
    const notice = text.length >= room ? `\n… A cell shows at most ${MAX_CHARACTERS} characters.\n` : '';
    this.waiting = { name, text: this.waiting.text + text.slice(0, room) + notice };
    // No timer runs while a cell is busy.
    if (notice || Date.now() - this.sentAtMs >= GATHER_MS) this.flush();
    else this.timer ??= setTimeout(() => this.flush(), GATHER_MS);
  };

  readonly display: WriteDisplay = (content: object, isUpdate: boolean): void => {
    if (!isUpdate && ++this.displays > MAX_DISPLAYS) return;
    this.flush();
    this.send.display(content, isUpdate);
  };

  /** Sends what is waiting, and says what was left out. */
  end(): void {
    this.flush();
    const counts = { characters: this.characters - MAX_CHARACTERS, outputs: this.displays - MAX_DISPLAYS };
    for (const [what, count] of Object.entries(counts))
      if (count > 0) this.send.stream('stdout', `Not shown: ${count} more ${what}.\n`);
  }

  private flush(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { name, text } = this.waiting;
    if (!text) return;
    this.waiting = { name, text: '' };
    this.sentAtMs = Date.now();
    this.send.stream(name, text);
  }
}
