import { counted, type DataError, faultOf, located } from '../../core/errors.js';
import type { Site } from '../../core/observations.js';
import { offsetToGpsS } from '../../core/time.js';
import { DamageLog } from '../damage.js';
import type { Bookmark, Lines } from '../lines.js';
import type { EpochDecoder, EpochLine } from './epoch-line.js';
import { hasLabel, isComment, opensHeader } from './header-record.js';
import type { ObservationHeader } from './observation-header.js';
import { RecordTable, type SignalFilter } from './record-table.js';
import type { Sloppiness } from './sloppiness.js';

/** A stretch of a file under one header. */
export interface Segment extends Site {
  readonly table: RecordTable;
}

const ANTENNA_MOVES = 2;
const SLIP_LIST = 6;

/** Reads all epochs and events after a header, stepping over what is damaged. */
export class ObservationBody {
  readonly segments: Segment[] = [];
  readonly damage: DamageLog = new DamageLog();
  /** Whether the file stops in the middle of an epoch. */
  isCut = false;
  private readonly lines: Lines;
  private readonly header: ObservationHeader;
  private readonly decoder: EpochDecoder;
  private readonly wanted: SignalFilter;
  private readonly sloppiness: Sloppiness;
  private table!: RecordTable;
  private signature = '';
  /** Just after the line that opened the epoch or event in hand. */
  private opened: Bookmark;
  /** Whether the newest epoch of the table falls with a fault found now. */
  private isEpochAtRisk = false;
  private hasMoved = false;

  constructor(
    lines: Lines,
    header: ObservationHeader,
    decoder: EpochDecoder,
    wanted: SignalFilter,
    sloppiness: Sloppiness,
  ) {
    this.lines = lines;
    this.header = header;
    this.decoder = decoder;
    this.wanted = wanted;
    this.sloppiness = sloppiness;
    this.opened = lines.bookmark();
    this.followHeader();
    for (;;) {
      const fault = faultOf(() => this.readToEnd());
      if (!fault) break;
      this.recover(fault);
    }
  }

  private readToEnd(): void {
    const { lines, decoder } = this;
    while (lines.next()) {
      if (lines.isBlank()) continue;
      const epoch = decoder.epochLine();
      if (!epoch && decoder.allowsComments && isComment(lines)) {
        this.sloppiness.note('comment', lines);
        continue;
      }
      if (!epoch && !opensHeader(lines)) {
        this.isEpochAtRisk &&= !lines.isUnfinished;
        if (!this.isEpochAtRisk) this.opened = lines.bookmark();
        throw lines.fault('an epoch should start here, but the line is not an epoch line.');
      }
      this.opened = lines.bookmark();
      this.isEpochAtRisk = false;
      if (!epoch) this.header.readToEnd();
      else if (epoch.flag <= 1) {
        this.readEpochs(epoch);
        continue;
      } else this.readEvent(epoch);
      this.followHeader();
    }
  }

  private addEpoch(tagS: number): void {
    this.table.epochsGpsS.push(tagS + offsetToGpsS(this.header.timeSystem, tagS));
  }

  /** Reads one epoch, or a run of usual ones. */
  private readEpochs(epoch: EpochLine): void {
    const usualTagsS = this.decoder.readUsualEpochs?.(epoch, this.table) ?? [];
    for (const tagS of usualTagsS) this.addEpoch(tagS);
    if (usualTagsS.length > 0) return;
    this.addEpoch(epoch.tagS);
    this.isEpochAtRisk = true;
    this.decoder.readRecords(epoch, this.table);
    // Where records are known by their place, only the next epoch line proves that none was lost.
    this.isEpochAtRisk = this.decoder.isPositional;
  }

  private readEvent(event: EpochLine): void {
    if (event.flag === ANTENNA_MOVES && !this.hasMoved) {
      this.hasMoved = true;
      this.damage.warnings.push(located(this.lines, 'the antenna starts to move, but is taken to stand still.'));
    }
    if (event.flag === SLIP_LIST) this.decoder.skipSlipList(event, this.table);
    else this.readEventLines(event);
  }

  /** Within its count an event takes all lines up to an epoch line, and past its count those with a label. */
  private readEventLines({ count, shape }: EpochLine): void {
    const { file, line } = this.lines;
    const isOneMore = (taken: number): boolean => {
      const next = this.lines.ahead();
      if (!next.next()) return taken < count;
      if (hasLabel(next)) return taken < count || !opensHeader(next);
      return taken < count && !this.decoder.canResume(next);
    };
    if (this.header.readEventLines(isOneMore) !== count) this.sloppiness.note('eventCount', { file, line });
    if (shape) this.sloppiness.note('columns', { file, line });
  }

  private followHeader(): void {
    const { signature, markerName, positionEcefM } = this.header;
    if (signature === this.signature) return;
    this.signature = signature;
    if (this.segments.at(-1)?.table.epochsGpsS.length === 0) this.segments.pop();
    this.table = new RecordTable(this.header, this.wanted);
    this.segments.push({ station: markerName, positionEcefM, table: this.table });
  }

  /** Drops the epoch in hand and moves to just before the next place where reading can go on. */
  private recover(fault: DataError): void {
    const { lines } = this;
    const isAtEnd = lines.isLast;
    const firstDropped = this.opened.line;
    if (this.isEpochAtRisk) this.table.dropNewestEpoch();
    this.isEpochAtRisk = false;

    lines.returnTo(this.opened);
    while (lines.next() && !this.decoder.canResume(lines) && !opensHeader(lines)) this.opened = lines.bookmark();
    const resumes = lines.line > this.opened.line && !lines.isUnfinished;
    if (resumes) lines.returnTo(this.opened);
    const dropped = `Dropped ${counted(lines.line - firstDropped + 1, 'line')} from line ${firstDropped} on`;
    this.isCut = isAtEnd && !resumes;
    if (this.isCut) this.damage.note(fault, `The file is cut short. ${dropped} and kept the whole epochs before.`);
    else this.damage.note(fault, `${dropped}${resumes ? ' and read on' : ', which is all the rest'}.`);
    this.followHeader();
  }
}
