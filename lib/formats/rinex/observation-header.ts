import { located } from '../../core/errors.js';
import { isNearGround, type Vector3 } from '../../core/geodesy.js';
import type { Antenna } from '../../core/observations.js';
import { calendarToGpsS, offsetToGpsS } from '../../core/time.js';
import { guessText } from '../code-pages.js';
import type { Lines } from '../lines.js';
import { fullYear, type HeaderRecord, headerRecord, readHeader, SIMULATED_COMMENT } from './header-record.js';
import { isMiscounted, isReadable, miscountFault, type TypeList } from './type-lists.js';
import { WavelengthFactors } from './wavelength-factors.js';

/** The key of RINEX 2's one list of types, which holds for every constellation. */
export const ALL_SYSTEMS = '*';

const OWN_TIME_SYSTEM: Readonly<Record<string, string>> = { R: 'GLO', C: 'BDT' };

const LABELS = [
  'COMMENT',
  'MARKER NAME',
  'REC # / TYPE / VERS',
  'ANT # / TYPE',
  'ANTENNA: DELTA H/E/N',
  'APPROX POSITION XYZ',
  '# / TYPES OF OBSERV',
  'SYS / # / OBS TYPES',
  'SYS / SCALE FACTOR',
  'WAVELENGTH FACT L1/2',
  'GLONASS SLOT / FRQ #',
  'TIME OF FIRST OBS',
  'TIME OF LAST OBS',
];

function words(text: string): string[] {
  return text.split(' ').filter((word) => word !== '');
}

/** The header of an observation file as it holds at the current line: event records can change it in mid-file. */
export class ObservationHeader {
  /** What a satellite with no letter belongs to. */
  readonly blankSystem: string;
  markerName = '';
  /** Says so if the encoding of that name had to be guessed. */
  markerWarning: string | undefined;
  receiver = '';
  antenna = '';
  antennaOffsetM: Antenna['offsetM'] = [0, 0, 0];
  positionEcefM: Vector3 | undefined;
  isSimulated = false;
  timeSystem: string;
  /** In the file's own time system. */
  lastTagS: number | undefined;
  /** Observation codes by constellation letter, in the order of their fields. */
  readonly types: Map<string, string[]> = new Map();
  /** Of GLONASS satellites. */
  readonly channels: Map<string, number> = new Map();
  readonly wavelengthFactors: WavelengthFactors = new WavelengthFactors();
  readonly version: number;
  /** All lists so far whose count is not their length. */
  readonly miscountedLists: TypeList[] = [];
  private readonly lists = new Map<string, TypeList>();
  private headers = 0;
  /** By letter and code, or by letter alone for all codes. */
  private readonly scaleFactors = new Map<string, number>();
  private openList: { system: string; list: TypeList } | undefined;
  private openScale = { system: '', factor: 1 };
  /** Most events are only comments, which leave it as it is. */
  private knownSignature: string | undefined;
  private readonly lines: Lines;

  /** Reads a header, from its version line on. */
  constructor(lines: Lines) {
    this.lines = lines;
    this.version = lines.tryNumber(0, 9);
    const system = lines.text(40, 41);
    this.blankSystem = /^[RECJIS]$/.test(system) ? system : 'G';
    this.timeSystem = OWN_TIME_SYSTEM[system] ?? 'GPS';
    this.readToEnd();
    if (this.types.size === 0) {
      throw lines.fault('the header lists no observation types.', 'Convert the file anew from the raw data.');
    }
  }

  /** Takes in a whole header. Files that were joined end to end have more than one. */
  readToEnd(): void {
    this.headers++;
    this.knownSignature = undefined;
    readHeader(this.lines, LABELS, (record) => this.take(record));
    this.closeList();
  }

  /** Takes in the header lines of an event record, as long as `isOneMore` says so, and gives their number. */
  readEventLines(isOneMore: (taken: number) => boolean): number {
    let taken = 0;
    for (; isOneMore(taken); taken++) {
      this.lines.advance();
      const record = headerRecord(this.lines, LABELS);
      if (record) this.take(record);
    }
    this.closeList();
    return taken;
  }

  listOf(system: string): TypeList | undefined {
    return this.lists.get(system) ?? this.lists.get(ALL_SYSTEMS);
  }

  typesOf(system: string): readonly string[] | undefined {
    return this.listOf(system)?.codes;
  }

  /** What the stored values of a signal must be divided by. */
  scaleFactor(system: string, code: string): number {
    return this.scaleFactors.get(system + code) ?? this.scaleFactors.get(system) ?? 1;
  }

  /** Changes whenever records must be decoded or attributed differently. */
  get signature(): string {
    const { markerName, positionEcefM, types, scaleFactors, wavelengthFactors } = this;
    const counts = [this.headers, this.miscountedLists.length];
    this.knownSignature ??= JSON.stringify([
      counts,
      markerName,
      positionEcefM,
      [...types],
      [...scaleFactors],
      wavelengthFactors,
    ]);
    return this.knownSignature;
  }

  private take({ label, content, bytes }: HeaderRecord): void {
    if (label !== 'COMMENT') this.knownSignature = undefined;
    switch (label) {
      case 'COMMENT':
        this.isSimulated ||= content.startsWith(SIMULATED_COMMENT);
        break;
      case 'MARKER NAME': {
        const { text, doubt } = guessText(bytes);
        this.markerName = text.trim();
        if (doubt) this.markerWarning = located(this.lines, `the marker name ${doubt}`);
        break;
      }
      case 'REC # / TYPE / VERS':
        this.receiver = content.slice(20, 40).trim();
        break;
      case 'ANT # / TYPE':
        this.antenna = content.slice(20, 40).trim();
        break;
      case 'ANTENNA: DELTA H/E/N': {
        const [upM = 0, eastM = 0, northM = 0] = (content.match(/-?\d*\.?\d+/g) ?? []).map(Number);
        this.antennaOffsetM = [eastM, northM, upM];
        break;
      }
      case 'APPROX POSITION XYZ': {
        const [xM, yM, zM] = (content.match(/-?\d+\.?\d*/g) ?? []).map(Number);
        this.positionEcefM = isNearGround([xM, yM, zM]) ? [xM, yM, zM] : undefined;
        break;
      }
      case '# / TYPES OF OBSERV':
        this.takeTypes(ALL_SYSTEMS, content.slice(0, 6), content.slice(6));
        break;
      case 'SYS / # / OBS TYPES':
        this.takeTypes(content[0], content.slice(1, 6), content.slice(6));
        break;
      case 'SYS / SCALE FACTOR':
        this.takeScaleFactor(content);
        break;
      case 'WAVELENGTH FACT L1/2':
        this.wavelengthFactors.take(content);
        break;
      case 'GLONASS SLOT / FRQ #':
        for (const [, slot, channel] of content.matchAll(/R([ \d]\d) +(-?\d+)/g))
          this.channels.set(`R${slot.replace(' ', '0')}`, Number(channel));
        break;
      case 'TIME OF FIRST OBS':
        this.takeTimeSystem(content);
        break;
      case 'TIME OF LAST OBS': {
        const [year, month, day, hour, minute, second] = words(content).map(Number.parseFloat);
        this.lastTagS = calendarToGpsS(fullYear(year), month, day, hour, minute, second) || undefined;
        break;
      }
    }
  }

  /** A line with a count or a letter opens a list, and a line with neither continues it. Some writers repeat both. */
  private takeTypes(system: string, count: string, codes: string): void {
    const open = this.openList;
    const announced = count.trim() === '' ? Number.NaN : Number(count);
    const isRepeat = open?.system === system && open.list.announced === announced && open.list.codes.length < announced;
    const hasLetter = /[A-Z]/.test(system) && system !== open?.system;
    if (!open || hasLetter || (count.trim() !== '' && !isRepeat)) {
      this.closeList();
      const place = { file: this.lines.file, line: this.lines.line };
      this.openList = { system, list: { codes: [], announced, place, mostFields: 0 } };
    }
    this.openList?.list.codes.push(...words(codes));
  }

  private closeList(): void {
    if (!this.openList) return;
    const { system, list } = this.openList;
    this.openList = undefined;
    if (system === ' ' || (list.codes.length === 0 && !list.announced)) return;
    this.knownSignature = undefined;
    this.types.set(system, list.codes);
    this.lists.set(system, list);
    if (isMiscounted(list)) this.miscountedLists.push(list);
    if (!isReadable(list)) throw miscountFault(list);
  }

  private takeScaleFactor(content: string): void {
    const codes = words(content.slice(10));
    if (content[0] !== ' ') this.openScale = { system: content[0], factor: Number(content.slice(1, 6)) };
    const { system, factor } = this.openScale;
    if (![1, 10, 100, 1000].includes(factor)) throw this.lines.fault('a scale factor must be 1, 10, 100 or 1000.');
    for (const code of codes.length > 0 ? codes : ['']) this.scaleFactors.set(system + code, factor);
  }

  private takeTimeSystem(content: string): void {
    this.timeSystem = /[A-Z]{3}/.exec(content)?.[0] ?? this.timeSystem;
    if (Number.isNaN(offsetToGpsS(this.timeSystem, 0))) {
      throw this.lines.fault(`the time system "${this.timeSystem}" is unknown.`, 'Write GPS there if that is meant.');
    }
  }
}
