import { expect, test } from 'vitest';
import { formatInspection } from '../../src/cli/inspect';
import { inspect, lines, rowsOf } from '../support/tables';

test('says how the file was read, what each column is, and what was skipped', async () => {
  const rows = [...rowsOf(';'), '0.5;15;failed', '0.6;16;'].map((row, i) => `${i + 1};${row}`);
  expect(formatInspection(await inspect(lines('run;a;b (mm);y', rows), { response: 'y' }))).toBe(
    lines(
      'runs.csv: delimited text, separated by semicolons, decimal point, header on line 1',
      '8 rows: 6 used, 1 planned, 1 skipped or merged',
      '',
      'Column  Role                   Unit  Values',
      'run     left out: identifiers        1 to 8',
      'a       input (guessed)              0.1 to 0.9',
      'b (mm)  input (guessed)        mm    10.25 to 19.5',
      'y       response                     -1.5 to 8, 2 missing',
      '',
      'To change a guess, use --inputs and --response, or the same keys in the study.',
      '',
      'warning: runs.csv:8:10: "y" has no value ("failed"), so the row was skipped.',
      'info: runs.csv:9:10: "y" is empty, so this row counts as a planned run.',
    ),
  );
});

test('names cannot steer the terminal', async () => {
  expect(formatInspection(await inspect(lines('a\x1b[2J,b\u202e,y', rowsOf())))).not.toMatch(/[^\P{C}\n]/u);
});

test('a column of text is counted by its different values', async () => {
  const rows = rowsOf().map((row, i) => `${['ok', 'redo'][i % 2]},${row}`);
  expect(formatInspection(await inspect(lines('note,a,b,y', rows)))).toContain('2 texts such as "ok"');
});
