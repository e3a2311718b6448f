import { describe, expect, test } from 'vitest';
import { readMatrix } from '../../src/dataset/matrix-file';
import { readColumns } from '../../src/dataset/side-table';
import { csvCell } from '../../src/messages/plain-text';
import { codesOf, lines, refusal, workbook } from '../support/tables';

const AB = [{ name: 'a' }, { name: 'b' }];
const read = (content, variables = AB, options = {}) =>
  readColumns({ name: 'sites.csv', content }, variables, { onBadRow: 'skip', ...options });
const valuesOf = async (...args) => [...(await read(...args)).values];

describe('readColumns', () => {
  test('takes columns by name, in any format', async () => {
    for (const content of [
      'note;B;a\nx;2;1\ny;4;3,0\n',
      '[{"b":2,"a":1},{"a":3,"b":4}]',
      workbook({
        S: [
          ['b', 'a'],
          [2, 1],
          [4, 3],
        ],
      }),
    ]) {
      expect(await valuesOf(content)).toEqual([1, 2, 3, 4]);
    }
  });

  test('reads a single row or a single column', async () => {
    for (const content of ['a,b\n1,2', '1,2', '1 2\n', '{"a": 1, "b": 2}\n'])
      expect(await valuesOf(content)).toEqual([1, 2]);
    expect(await valuesOf('wall thickness\n0,5\n1,25\n', [{ name: 'wall thickness' }])).toEqual([0.5, 1.25]);
    expect(await valuesOf('0,5\n1,25\n', [{ name: 'a' }], { format: { decimal: ',' } })).toEqual([0.5, 1.25]);
  });

  test('keeps a first row of 0 and 1', async () => {
    expect(await valuesOf('0,1\n0.5,0.25\n')).toEqual([0, 1, 0.5, 0.25]);
  });

  test('goes by position only with no header and the right width', async () => {
    expect(await valuesOf('1,2,\n3,4,\n')).toEqual([1, 2, 3, 4]);
    expect((await refusal(read('1,2,3\n4,5,6\n'))).message).toContain('no header');
    expect((await refusal(read('a,c\n1,2\n'))).message).toBe('There is no column "b". The columns are "a" and "c".');
    expect(await refusal(read('t,z\n1,2\n', [{ name: 't' }, { name: 'T' }]))).toMatchObject({ code: 'unknown-column' });
  });

  test('reads the names back from our own CSV', async () => {
    const variables = ['=1+2', 'b, "c"'].map((name) => ({ name }));
    expect(await valuesOf(lines(variables.map(({ name }) => csvCell(name)).join(), '1,2'), variables)).toEqual([1, 2]);
    for (const name of ['% fat', '# of blades'])
      expect(await valuesOf(lines(`${csvCell(name)},b`, '1,2'), [{ name }])).toEqual([1]);
  });

  test('refuses another unit', async () => {
    expect(await refusal(read('a (cm)\n1\n', [{ name: 'a (mm)', unit: 'mm' }]))).toMatchObject({
      code: 'unit-mismatch',
    });
  });

  test('skips or refuses bad rows', async () => {
    const text = 'a,b\n1,2\n3,NA\n0,5\n\n6,7\n8\n';
    const variables = [{ name: 'a', transform: 'log' }, { name: 'b' }];
    const result = await read(text, variables);
    expect([result.count, [...result.values], [...result.lines]]).toEqual([2, [1, 2, 6, 7], [2, 6]]);
    expect(codesOf(result)).toEqual(['missing-value@3', 'not-positive@4', 'ragged-row@7']);
    expect(await refusal(read(text, variables, { onBadRow: 'refuse' }))).toMatchObject({ line: 3, column: 3 });
    expect(await refusal(read('a,b\n1,2\nx,y\n3,4\n', AB, { onBadRow: 'refuse' }))).toMatchObject({ line: 3 });
  });

  test.each([
    [500, '"b" has no value in 500 rows, so they were skipped. This is the first.'],
    [1500, '"b" has no value ("NA"), so the row was skipped. 1,500 rows were skipped in all.'],
  ])('%i bad rows are one message', async (count, message) => {
    const { problems } = await read(`a,b\n1,2\n${'3,NA\n'.repeat(count)}`);
    expect(problems).toMatchObject([{ line: 3, message }]);
  });

  test("uses the dataset's format only where the file is ambiguous", async () => {
    const format = { separator: ';', decimal: ',', headerRow: 5 };
    expect(await valuesOf('a,b\n1.234,0.5\n', AB, { format })).toEqual([1.234, 0.5]);
    expect(await valuesOf('a,b\n1.234,5\n', AB, { format })).toEqual([1.234, 5]);
    expect(await valuesOf('a\tb\n1,234\t5\n', AB, { format })).toEqual([1.234, 5]);
  });
});

describe('readMatrix', () => {
  const matrix = (content) => readMatrix({ name: 'w.csv', content });

  test.each([
    '1 0 0.5\n2 -1 0\n',
    'V1,V2,V3\n1,0,0.5\n2,-1,0\n',
    '"V1" "V2" "V3"\n"1" 1 0 0.5\n"2" 2 -1 0\n',
    ',0,1,2\n0,1,0,0.5\n1,2,-1,0\n',
    '0,1,2\n1.0,0.0,0.5\n2.0,-1.0,0.0\n',
    'p,1,0,0.5\nq,2,-1,0\n',
    '[[1,0,0.5],[2,-1,0]]',
  ])('reads %j', async (content) =>
    expect(await matrix(content)).toEqual({ rows: 2, columns: 3, values: Float64Array.of(1, 0, 0.5, 2, -1, 0) }),
  );

  test('reads thousands of columns', async () => {
    const rows = [0, 1, 2].map((i) => Array.from({ length: 4096 }, (_, j) => Math.sin(i + j)));
    expect([...(await matrix(lines(rows.map((row) => row.join(' '))))).values]).toEqual(rows.flat());
  });

  test.each([
    ['1,2\n3,NaN\n5,6\n', 2],
    ['1,2,3\n4,5\n6,7,8\n', 2],
    ['1,2,3\n4,5,6\n7,8,9,10\n', 3],
    ['1,2\nx,y\n5,6\n', 2],
  ])('refuses %j', async (content, line) => expect(await refusal(matrix(content))).toMatchObject({ line }));
});
