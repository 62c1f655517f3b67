import { isPhase, type Observations, type SatelliteTrack } from '../../core/observations.js';
import { commonestStepS } from '../../core/time.js';
import { END_OF_HEADER } from './header-record.js';
import { calendarFields, fixed, headerLine, simulatedOpening, twoDigits } from './write-header.js';

function timeLine(timeGpsS: number, label: string): string {
  const { fields, seconds } = calendarFields(timeGpsS);
  return headerLine(`${fields.map((field) => fixed(field, 6, 0)).join('')}${fixed(seconds, 13, 7)}     GPS`, label);
}

function header({ station, positionEcefM, epochsGpsS }: Observations, codes: readonly string[]): string {
  const metres = (values: readonly number[]): string => values.map((value) => fixed(value, 14, 4)).join('');
  return [
    simulatedOpening('OBSERVATION DATA', epochsGpsS[0]),
    headerLine(station, 'MARKER NAME'),
    headerLine('NON_PHYSICAL', 'MARKER TYPE'),
    headerLine('simulator', 'OBSERVER / AGENCY'),
    headerLine(`${'0'.padEnd(20)}SIMULATED`, 'REC # / TYPE / VERS'),
    headerLine(`${'0'.padEnd(20)}SIMULATED       NONE`, 'ANT # / TYPE'),
    headerLine(metres(positionEcefM ?? [0, 0, 0]), 'APPROX POSITION XYZ'),
    headerLine(metres([0, 0, 0]), 'ANTENNA: DELTA H/E/N'),
    headerLine(`G${fixed(codes.length, 5, 0)} ${codes.join(' ')}`, 'SYS / # / OBS TYPES'),
    ...codes.filter(isPhase).map((code) => headerLine(`G ${code} ${fixed(0, 8, 5)}`, 'SYS / PHASE SHIFT')),
    headerLine(fixed(commonestStepS(epochsGpsS) ?? 0, 10, 3), 'INTERVAL'),
    timeLine(epochsGpsS[0], 'TIME OF FIRST OBS'),
    timeLine(epochsGpsS[epochsGpsS.length - 1], 'TIME OF LAST OBS'),
    headerLine('', END_OF_HEADER),
  ].join('');
}

function record(track: SatelliteTrack, row: number, codes: readonly string[]): string {
  const fields = codes.map((code) => fixed(track.signals[code].values[row], 14, 3));
  return `${track.satellite}${fields.join('  ')}\n`;
}

/** The simulator's observations as RINEX 3.04 text, piece by piece. Every track has the same signals in every row. */
export function* simulatedObservationText(observations: Observations): Generator<string> {
  const { tracks } = observations;
  const codes = Object.keys(tracks[0]?.signals ?? {});
  yield header(observations, codes);
  const nextRows = tracks.map(() => 0);
  for (const timeGpsS of observations.epochsGpsS) {
    const records = tracks.flatMap((track, i) =>
      track.timeGpsS[nextRows[i]] === timeGpsS ? [record(track, nextRows[i]++, codes)] : [],
    );
    const { fields, seconds } = calendarFields(timeGpsS);
    yield `> ${fields.map(twoDigits).join(' ')}${fixed(seconds, 11, 7)}  0${fixed(records.length, 3, 0)}\n${records.join('')}`;
  }
}
