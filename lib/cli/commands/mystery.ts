import { resolve } from 'node:path';
import { readText } from '../../archive/read-text.js';
import { DataError, UsageError } from '../../core/errors.js';
import type { Arguments, Command } from '../command.js';
import { writeMysteries } from '../mystery-files.js';
import { progressOnStderr, sayWarnings } from '../output.js';

function namesIn(file: string): string[] {
  const list = readText(file);
  sayWarnings([list]);
  const lines = list.text.split(/\r?\n/);
  const line = lines.findIndex((text) => /[^\P{Cc}\t]|.{200}/u.test(text)) + 1;
  if (line > 0)
    throw new DataError({ file, line }, 'is not a name.', 'Save the list as plain text, with one name on each line.');
  return lines;
}

/** One that every system can hold. */
function folderName(student: string): string {
  const name = (student.match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-').slice(0, 60);
  if (name === '') throw new UsageError(`${JSON.stringify(student)} has no letter or digit to name a folder by.`);
  return name.replace(/^(con|prn|aux|nul|com\d|lpt\d)$/i, '$1-');
}

export const command: Command = {
  usage: '[STUDENT...] [--students FILE] --seed TEXT [--out FOLDER]',
  details:
    'Each student gets a folder under "students", with simulated RINEX of three stations and a sheet of questions.\n' +
    '"key.csv" has the answers. Keep it and the seed to yourself: the same seed and name always give the same day.',
  files: [0, Number.POSITIVE_INFINITY],
  flags: {
    students: { value: 'FILE', help: 'A text file with one name on each line' },
    seed: { value: 'TEXT', help: 'Any words that the students cannot guess' },
    out: { value: 'FOLDER', help: 'A new or empty folder (default: mystery)' },
  },
  run({ files, flags }: Arguments): void {
    const [seed] = flags.get('seed') ?? [];
    const [folder] = flags.get('out') ?? ['mystery'];
    const students = [...files, ...(flags.get('students') ?? []).flatMap(namesIn)]
      .map((name) => name.normalize().replace(/\s+/g, ' ').trim())
      .filter(Boolean);
    if (!seed) throw new UsageError('Give --seed, with words that the students cannot guess.');
    if (students.length === 0) throw new UsageError('Name the students, or give a list with --students.');
    const names = students.map(folderName);
    const twice = students.find(
      (_, i) => names.findIndex((name) => name.toLowerCase() === names[i].toLowerCase()) !== i,
    );
    if (twice)
      throw new UsageError(
        `${JSON.stringify(twice)} would share a folder with another student. Add a number to the name.`,
      );
    writeMysteries(
      seed,
      students.map((student, i) => [student, names[i]]),
      folder,
      progressOnStderr('Students'),
    );
    console.log(`Hand out the folders in ${resolve(folder, 'students')}\nThe key is ${resolve(folder, 'key.csv')}`);
  },
};
