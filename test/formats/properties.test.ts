import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMatrix } from '../../src/dataset/matrix-file';
import { readColumns } from '../../src/dataset/side-table';
import { InputError } from '../../src/messages/problem';
import { parseStudy } from '../../src/study/parse';
import { dialects, tables, writeBytes } from './dialects';
import { inspect, load, RUNS, SEED, workbook } from '../support/tables';

test('a table in any dialect reads back whole', async () => {
  await fc.assert(
    fc.asyncProperty(dialects, tables, async (dialect, { names, rows }) => {
      const { columns } = await inspect(writeBytes(dialect, names, rows));
      expect(columns.map(({ name, values }) => [name, values])).toEqual(
        names.map((name, j) => [name, rows.map((row) => row[j])]),
      );
    }),
    { ...SEED, numRuns: 1000 },
  );
});

/** Each reader gives finite numbers or a refusal that names the file. */
async function survives(content) {
  const file = { name: 'runs.csv', content };
  const readers = [
    () => load(content).then(({ x, y, planned }) => [x, y, planned].flat(2)),
    () => inspect(content).then(({ rows }) => [rows]),
    () => readColumns(file, [{ name: 'x1' }], { onBadRow: 'skip' }).then(({ values }) => values),
    () => readMatrix(file).then(({ values }) => values),
    async () => [parseStudy(file).version],
  ];
  for (const read of readers) {
    const outcome = await read().catch((error) => error);
    if (outcome instanceof InputError) expect(outcome.message).toMatch(/^runs\.csv(?!.*undefined)/);
    else if (outcome instanceof Error) throw outcome;
    else expect(outcome.every(Number.isFinite)).toBe(true);
  }
}

const PIECES = [
  ...'01.,;\t "\n\r#%[]{}:-e(|',
  '\n',
  '1',
  '2.5',
  '1,234',
  'x1',
  'NaN',
  '"x1":',
  'null',
  '\ufeff',
  'sep=',
  '5%',
  '[m]',
  '3\n',
  '"0":',
];

test('no bytes crash a reader', async () => {
  const soup = fc.array(fc.constantFrom(...PIECES), { maxLength: 60, size: 'max' }).map((pieces) => pieces.join(''));
  await fc.assert(fc.asyncProperty(fc.oneof(fc.uint8Array({ maxLength: 200 }), soup, soup, fc.json()), survives), {
    ...SEED,
    numRuns: 1500,
  });
});

test('no damage to a file crashes a reader', async () => {
  const texts = fc.tuple(dialects, tables).map(([dialect, { names, rows }]) => writeBytes(dialect, names, rows));
  const files = fc.oneof(texts, texts, fc.constant(workbook({ Runs: [['x1', 'b', 'y'], ...RUNS] })));
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom('', ...PIECES)), { maxLength: 5 });
  await fc.assert(
    fc.asyncProperty(files, damage, (bytes, edits) =>
      survives(
        Buffer.from(
          edits.reduce(
            (all, [at, cut, text]) => all.toSpliced(at % (all.length + 1), cut, ...Buffer.from(text)),
            [...bytes],
          ),
        ),
      ),
    ),
    { ...SEED, numRuns: 600 },
  );
});

// Work that grew with the square of these lengths would take minutes, and the test's time limit would end it.
test.each(['"', '",', '1', '1,', ' ', '\n', '[', '(', '#\n', 'a ', '1 (', '{"a":', 'a,b\n'])(
  'a long run of %j does not hang a reader',
  async (piece) => {
    const run = piece.repeat(150_000);
    for (const content of [run, `x1 y${run}\n1 2\n3 4\n`, `x1,y\n1,2\n3,${run}x\n5,6\n`]) await survives(content);
  },
);
