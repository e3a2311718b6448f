import { expect, test } from 'vitest';
import { readGrid } from '../../src/formats/read-grid';
import { lines } from '../support/tables';

const gridOf = (name, cells) =>
  readGrid(
    {
      name: 'runs.csv',
      content: lines(
        `x;${name}`,
        cells.map((cell, row) => `${row};${cell}`),
      ),
    },
    { mostRows: 100 },
  );

test.each([
  ['runtime', ['1:02:03', '0:00:01,25'], ['3723', '1.25'], 's'],
  ['cure (min)', ['1:30:00', '00:00:30'], ['90', '0.5'], 'min'],
  ['cure', ['1:00:00', '25:00:00'], ['3600', '90000'], 's'],
  ['elapsed', ['01:30.5', 'failed'], ['90.5', 'failed'], 's'],
  ['started', ['14:30:00', '09:00:00'], ['14:30:00', '09:00:00'], undefined],
  ['runtime', ['1:30', '2:45'], ['1:30', '2:45'], undefined],
])('%s with %j reads as %j', async (name, cells, expected, unit) => {
  const grid = await gridOf(name, cells);
  expect([grid.cell(0, 1), grid.cell(1, 1), grid.headings[1].unit]).toEqual([...expected, unit]);
});

test('a plain number among durations gets a warning, unless the heading gives its unit', async () => {
  expect((await gridOf('runtime', ['1:00:00', '90'])).problems).toMatchObject([{ code: 'mixed-durations', line: 3 }]);
  expect((await gridOf('runtime (min)', ['1:00:00', '90'])).problems).toEqual([]);
});

test('an appended duration is written like the others', async () => {
  const grid = await gridOf('cure (min)', ['1:30:00', '2:00:00']);
  expect(grid.append([['7', '61,5']])[0].text).toBe('\n7;01:01:30');
});
