import { expect, test } from 'vitest';
import { readColumns } from '../../src/dataset/side-table';
import { readGrid } from '../../src/formats/read-grid';
import { LIMITS } from '../../src/messages/limits';
import { lines, load, refusal } from '../support/tables';
import { workbook } from '../support/workbooks';

const table = (rows) =>
  lines(
    'x,y',
    Array.from({ length: rows }, (_, i) => `${i / 8},${i % 97}`),
  );

test('the row limit is exact', async () => {
  expect((await load(table(LIMITS.rows))).y).toHaveLength(LIMITS.rows);
  expect(await refusal(load(table(LIMITS.rows + 1)))).toMatchObject({
    code: 'too-many-rows',
    message: expect.stringContaining('200,000'),
  });
  expect(await refusal(load('{"x":1,"y":2}\n'.repeat(LIMITS.rows + 1)))).toMatchObject({ code: 'too-many-rows' });
});

test('a site file may have a million rows', async () => {
  const read = (rows) =>
    readColumns({ name: 's.csv', content: `x\n${'1\n'.repeat(rows)}` }, [{ name: 'x' }], { onBadRow: 'refuse' });
  expect((await read(LIMITS.siteRows)).count).toBe(LIMITS.siteRows);
  expect(await refusal(read(LIMITS.siteRows + 1))).toMatchObject({ code: 'too-many-rows' });
});

test('the input limit is exact', async () => {
  const wide = (inputs) =>
    lines([1, 2, 3, 4, 5].map((i) => Array.from({ length: inputs + 1 }, (_, j) => Math.sin(i * (j + 1))).join()));
  expect((await load(wide(LIMITS.inputs))).inputs).toHaveLength(LIMITS.inputs);
  expect(await refusal(load(wide(LIMITS.inputs + 1)))).toMatchObject({ code: 'too-many-inputs' });
});

test('a large file is refused', async () => {
  expect(await refusal(load(new Uint8Array(LIMITS.fileBytes + 1)))).toMatchObject({ code: 'file-too-large' });
});

test('so is a workbook that unpacks to one, whatever size it declares', async () => {
  const bomb = Buffer.from(workbook({ Runs: ' '.repeat(LIMITS.fileBytes) }));
  expect(await refusal(load(bomb))).toMatchObject({ code: 'file-too-large' });
  bomb.writeUInt32LE(100, bomb.lastIndexOf('PK\x01\x02', undefined, 'latin1') + 24);
  expect(await refusal(load(bomb))).toMatchObject({ code: 'file-too-large' });
});

test("a workbook's distant cell is passed over, with a warning if it has a value", async () => {
  const rows = [1, 2, 3, 4]
    .map((r) => `<row r="${r}"><c r="A${r}"><v>${r / 2}</v></c><c r="B${r}"><v>${r * r}</v></c></row>`)
    .join('');
  const withCorner = (cell) => load(workbook({ Runs: `${rows}<row r="1048576">${cell}</row>` }));
  const [valued, styled] = [
    await withCorner('<c r="XFD1048576"><v>1</v></c>'),
    await withCorner('<c r="XFD1048576" s="1"/>'),
  ];
  expect([valued.y, styled.y]).toEqual([
    [1, 4, 9, 16],
    [1, 4, 9, 16],
  ]);
  expect(valued.problems).toMatchObject([{ code: 'stray-cell', message: expect.stringContaining('XFD1048576') }]);
  expect(styled.problems).toEqual([]);
});

// Each file is broken at its end, which a reader that went on to there would report.
const LONG = 120_000;
test.each([
  ['a workbook', workbook({ Runs: `${'<row><c><v>1</v></c></row>'.repeat(LONG)}</broken>` })],
  ['JSON records', `[${'{"x":1},'.repeat(LONG)}:`],
  ['JSON columns', `{"x":[${'1,'.repeat(LONG)}:`],
  ['JSON keyed by row', `{"x":{${'"0":1,'.repeat(LONG)}:`],
])('%s stops being parsed at the row limit', async (_, content) => {
  expect(await refusal(readGrid({ name: 'runs', content }, { mostRows: 100 }))).toMatchObject({
    code: 'too-many-rows',
  });
  expect((await refusal(readGrid({ name: 'runs', content }, { mostRows: LONG }))).code).toMatch(
    /not-a-table|invalid-json/,
  );
});
