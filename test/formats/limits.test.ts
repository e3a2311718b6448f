import { expect, test } from 'vitest';
import { readColumns } from '../../src/dataset/side-table';
import { LIMITS } from '../../src/messages/limits';
import { lines, load, refusal, workbook } from '../support/tables';

const table = (rows) =>
  lines(
    'x,y',
    Array.from({ length: rows }, (_, i) => `${i / 8},${i % 97}`),
  );

test('the row limit is exact', async () => {
  expect((await load(table(LIMITS.rows))).y).toHaveLength(LIMITS.rows);
  expect(await refusal(load(table(LIMITS.rows + 1)))).toMatchObject({
    code: 'too-many-rows',
    message: expect.stringContaining('5,000'),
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

test("a workbook's distant cell is refused if it has a value, and ignored if it has only a style", async () => {
  const rows = [1, 2, 3, 4]
    .map((r) => `<row r="${r}"><c r="A${r}"><v>${r / 2}</v></c><c r="B${r}"><v>${r * r}</v></c></row>`)
    .join('');
  const withCorner = (cell) => load(workbook({ Runs: `${rows}<row r="1048576">${cell}</row>` }));
  expect(await refusal(withCorner('<c r="XFD1048576"><v>1</v></c>'))).toMatchObject({ code: 'table-too-large' });
  expect((await withCorner('<c r="XFD1048576" s="1"/>')).y).toEqual([1, 4, 9, 16]);
});
