import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { commentPrefixFor, ROW_PROBLEM_CODES } from '../../src/formats/comment-out';
import { seededRandom } from '../../src/numerics/random';
import { codesOf, CSV, inspect, lines, load, namesOf, refusal, rowsOf, RUNS, runsOf, SEED } from '../support/tables';

const withColumn = (name, cell) =>
  lines(
    `${name},a,b,y`,
    rowsOf().map((row, i) => `${cell(i)},${row}`),
  );

describe('roles', () => {
  test.each([
    ['k', (i) => i + 1, 'row numbers'],
    ['Run No.', (i) => 100 + 7 * i, 'identifiers'],
    ['batch_id', (i) => i % 2, 'identifiers'],
    ['colour', (i) => `shade ${i % 5}`, 'labels the rows'],
    ['note', (i) => ['red', 'blue'][i % 2], 'text'],
    ['start_date', (i) => 45_300 + 3 * i, 'dates'],
    ['g', () => 9.81, 'constant'],
    ['spare', () => '', 'empty'],
    ['rare', (i) => (i < 2 ? i + 0.5 : ''), 'mostly missing'],
  ])('%s is left out', async (name, cell, reason) => {
    const dataset = await load(withColumn(name, cell));
    expect([dataset.leftOut, runsOf(dataset)]).toEqual([[{ name, reason }], RUNS]);
  });

  test.each([
    ['ID', (i) => [10, 12][i % 2]],
    ['NO', (i) => 30 + i * i],
    ['depth', (i) => 0.25 * i],
  ])('%s is an input', async (name, cell) => expect(namesOf(await load(withColumn(name, cell)))[0]).toBe(name));

  test('a counter is an input when it is the only one, or a level of a Latin hypercube', async () => {
    expect(namesOf(await load(withColumn('x1', (i) => i + 1)))[0]).toBe('x1');
    expect(
      namesOf(
        await load(
          lines(
            'a,b,rank',
            RUNS.map(([a, b], i) => `${a},${b},${i + 1}`),
          ),
        ),
      ),
    ).toEqual(['a', 'b', 'rank']);
    expect(namesOf(await load('day,y\n1,5\n2,7\n3,6\n4,9\n5,8\n'))).toEqual(['day', 'y']);
    expect(namesOf(await load('p,q,y\n1,3,5\n2,5,7\n3,1,6\n4,4,9\n5,2,8\n'))).toEqual(['p', 'q', 'y']);
  });

  test('names from the study win, and may leave off the unit', async () => {
    const dataset = await load(lines('A (mm),b,y', rowsOf()), { inputs: ['y', 'a'], response: 'b' });
    expect([namesOf(dataset), dataset.guessed]).toEqual([['y', 'A (mm)', 'b'], { inputs: false, response: false }]);
    expect(namesOf(await load(CSV, { inputs: ['y'] }))).toEqual(['y', 'b']);
  });

  test.each([
    [{ response: 'yy' }, 'unknown-column', '"kind", "a", "b" and "y"'],
    [{ response: 'kind' }, 'text-column', '"steel"'],
    [{ inputs: ['a', 'y'], response: 'y' }, 'invalid-roles', 'both'],
    [{ transform: { z: 'log' } }, 'unknown-column', '"z"'],
  ])('%j is refused', async (study, code, words) => {
    expect(
      await refusal(
        load(
          withColumn('kind', () => 'steel'),
          study,
        ),
      ),
    ).toMatchObject({ code, message: expect.stringContaining(words) });
  });

  test('a last column that cannot be the response is not passed over in silence', async () => {
    for (const cell of ['', '3', 'failed']) {
      expect(
        codesOf(
          await load(
            lines(
              'a,b,y,z',
              rowsOf().map((row) => `${row},${cell}`),
            ),
          ),
        ),
      ).toContain('doubtful-response');
    }
    expect(codesOf(await load(lines('a,b,', rowsOf())))).toEqual(['doubtful-response']);
    const worded = lines(
      'a,b,y,z',
      rowsOf().map((row, i) => `${row},${i < 2 ? i + 0.7 : 'trace'}`),
    );
    expect(codesOf(await load(worded))).toEqual(['mostly-text@4']);
  });

  test('the response stays when most runs are only planned', async () => {
    const dataset = await load(
      lines(
        CSV,
        Array.from({ length: 200 }, (_, i) => `0.${i}1,${i},`),
      ),
    );
    expect([namesOf(dataset), dataset.planned.length]).toEqual([['a', 'b', 'y'], 200]);
  });

  test('longitude and latitude are known by name and range', async () => {
    expect((await load(lines('Lat,site_lon_deg,y', rowsOf()))).geographic).toEqual({ longitude: 1, latitude: 0 });
    expect((await load(lines('latency,long,y', rowsOf()))).geographic).toBeUndefined();
    expect((await load(lines('lat,lon,y', rowsOf(), '500,1,1'))).geographic).toBeUndefined();
  });
});

describe('joined files', () => {
  const inputs = lines(
    'run,a,b',
    RUNS.map(([a, b], i) => `${i + 1},${a},${b}`),
  );
  const outputs = RUNS.map(([a, , y], i) => `${i + 1} ${a * a} ${y}`);
  const joined = (text, main = inputs) => load(main, { join: ['out.dat'] }, { 'out.dat': text });

  test('add outputs, and say which is judged', async () => {
    const dataset = await joined(lines('run mass y', outputs));
    expect([runsOf(dataset), codesOf(dataset)]).toEqual([RUNS, ['several-outputs']]);
    expect(dataset.places[0]).toEqual({ line: 2 });
  });

  test('a failed run in a single column keeps its place', async () => {
    const dataset = await joined(lines('3.25', 'no convergence', '2.75', 'NaN', '8', '4.5'));
    expect(runsOf(dataset)).toEqual([0, 2, 4, 5].map((row) => RUNS[row]));
    expect(dataset.problems.map(({ file, line }) => `${file}:${line}`)).toEqual(['out.dat:2', 'out.dat:4']);
  });

  test('a single column may have decimal commas', async () => {
    const dataset = await joined(
      lines(
        'y',
        RUNS.map(([, , y]) => String(y).replace('.', ',')),
      ),
    );
    expect(runsOf(dataset)).toEqual(RUNS);
  });

  test('must match row for row', async () => {
    expect(await refusal(joined(lines('run mass y', outputs.slice(1))))).toMatchObject({
      code: 'join-mismatch',
      file: 'out.dat',
    });
    expect(await refusal(joined(lines('run mass y', outputs.toReversed())))).toMatchObject({
      code: 'join-mismatch',
      line: 2,
    });
  });
});

describe('rows', () => {
  test.each([
    ['0.5,15,NaN', 'missing-value', 8, 11],
    ['#N/A,15,1', 'missing-value', 1, 5],
    ['0.5, about 15 ,1', 'not-a-number', 6, 14],
    ['0.5,15.', 'ragged-row', 1, 8],
    ['0,5,15,1', 'ragged-row', 1, 9],
    ['second batch', 'text-row', 1, 13],
    ['0.1,12.5,3.25', 'duplicate-row', 1, 14],
  ])(
    '%s is reported on its cell, wherever it stands, and can be commented out',
    async (row, code, column, endColumn) => {
      for (const at of code === 'duplicate-row' ? [1, 6] : [0, 3, 6]) {
        const text = (line) => lines('a,b,y', rowsOf().toSpliced(at, 0, line));
        const dataset = await load(text(row));
        expect(runsOf(dataset)).toEqual(RUNS);
        expect(dataset.problems).toMatchObject([{ code, file: 'runs.csv', line: at + 2, column, endColumn }]);
        expect(ROW_PROBLEM_CODES).toContain(code);
        const mended = await load(text(commentPrefixFor('runs.csv') + row));
        expect([namesOf(mended), runsOf(mended), mended.problems]).toEqual([['a', 'b', 'y'], RUNS, []]);
      }
    },
  );

  test.each(['failed,failed,failed', 'abc,def,1', 'oops,100,200', '-,-,5', '1,1,-', '(3.5),(2.5),(x)'])(
    'a first row of %s is reported, and is neither names nor units',
    async (row) => {
      const dataset = await load(lines('a,b,y', row, rowsOf()));
      expect([namesOf(dataset), dataset.problems.map(({ line }) => line)]).toEqual([['a', 'b', 'y'], [2]]);
    },
  );

  test('a header with numbers in it is pointed out, since it could be a row', async () => {
    const dataset = await load(lines('t,400,500', rowsOf()));
    expect([namesOf(dataset), codesOf(dataset)]).toEqual([['t', '400', '500'], ['numeric-header@1']]);
  });

  test('what may be a run is never passed over in silence', async () => {
    expect(codesOf(await load(withColumn('case', (i) => (i === 2 ? '#12' : `c${i}`))))).toEqual(['commented-row@4']);
    expect(codesOf(await load(lines('0.5,abc,def', rowsOf())))).toEqual(['not-a-number@1']);
    const transposed = [0, 1, 2, 3].map((j) => `v${j},${RUNS.map((run) => run[j % 3] ** (j + 1))}`);
    expect(codesOf(await load(lines(transposed)))).toContain('maybe-transposed');
  });

  test('a repeated header is skipped, unless its order differs', async () => {
    expect(codesOf(await load(`${CSV}a,b,y\n1,2,3\n`))).toEqual(['repeated-header@8']);
    expect(await refusal(load(`${CSV}b,a,y\n1,2,3\n`))).toMatchObject({ code: 'header-mismatch', line: 8 });
  });

  test('totals under the rows are no run', async () => {
    const dataset = await load(`${withColumn('case', (i) => `c${i}`)}Total,2.6,85.5,17.125\nMean,0.43,14.25,2.85\n`);
    expect([runsOf(dataset), codesOf(dataset)]).toEqual([RUNS, ['summary-row@8', 'summary-row@9']]);
  });

  test('an empty response is a planned run', async () => {
    const dataset = await load(`${CSV}0.5,15,\n0.6,,\n`);
    expect([dataset.planned, codesOf(dataset)]).toEqual([[[0.5, 15]], ['planned-run@8', 'missing-value@9']]);
    expect(dataset.places[1]).toEqual({ line: 3, column: 11, endColumn: 15 });
  });

  test('lines are counted through cells that span several', async () => {
    const dataset = await load(
      lines(
        'note,a,b,y',
        rowsOf().map((row) => `"one\r\ntwo",${row}`),
        'x,1,2,bad',
      ),
    );
    expect([codesOf(dataset), dataset.places[0]]).toEqual([
      ['not-a-number@14'],
      { line: 3, column: 15, endColumn: 19 },
    ]);
  });

  test('a log needs positive values, and is offered for wide ones', async () => {
    const dataset = await load(CSV, { transform: { y: 'log', a: 'none' } });
    expect([dataset.response, dataset.y.length, codesOf(dataset)]).toEqual([
      { name: 'y', transform: 'log' },
      5,
      ['not-positive@3'],
    ]);
    const wide = withColumn('k', (i) => 10 ** -i);
    expect(codesOf(await load(wide))).toEqual(['consider-log']);
    expect(codesOf(await load(wide, { transform: { k: 'log' } }))).toEqual([]);
  });
});

describe('hard data', () => {
  const random = seededRandom(1);
  const f = (a, b) => Math.sin(5 * a) + b * b;
  const design = Array.from({ length: 30 }, () => [random(), random()]).map(([a, b]) => [a, b, f(a, b)]);
  const twins = design.map(([a, b]) => [a + 1e-9, b - 1e-9, f(a + 1e-9, b - 1e-9)]);
  const of = (runs, study) => load(lines('a,b,y', rowsOf(',', String, runs)), study);

  test('twins are merged when a smooth function explains their responses', async () => {
    const dataset = await of([...twins, ...design]);
    expect([runsOf(dataset), dataset.hasReplicates]).toEqual([design, false]);
    expect(dataset.problems).toMatchObject([{ code: 'near-duplicate', more: { length: 29 } }]);
  });

  test('otherwise they are replicates, as rows with equal inputs are', async () => {
    for (const base of [twins, design]) {
      const dataset = await of([...design, ...base.map(([a, b, y]) => [a, b, y + 0.01])]);
      expect([dataset.y.length, dataset.hasReplicates, dataset.problems.map(({ code }) => code)]).toEqual([
        60,
        true,
        ['replicates'],
      ]);
    }
  });

  test('order, units and offsets do not choose the survivor', async () => {
    const all = [
      ...design,
      ...design.slice(0, 12).map(([a, b]) => [a + 3e-6, b, f(a + 3e-6, b)]),
      ...design.slice(0, 4),
    ];
    const scale = fc.constantFrom(1e-6, 1, 2e11);
    await fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(all, { minLength: all.length }),
        scale,
        scale,
        fc.constantFrom(0, 5431),
        async (runs, p, q, offset) => {
          const move = (run) => run.map((value, j) => (value + offset) * (j === 1 ? q : p));
          expect(runsOf(await of(runs.map(move))).sort()).toEqual(design.map(move).sort());
        },
      ),
      { ...SEED, numRuns: 25 },
    );
  });

  test('a constant input is set aside, also one that varies only in skipped rows', async () => {
    const text = `${withColumn('c', () => 7)}8,0.5,15,failed\n`;
    for (const study of [{}, { inputs: ['c', 'a', 'b'] }]) {
      const dataset = await load(text, study);
      expect([runsOf(dataset), codesOf(dataset)]).toEqual([RUNS, ['constant-input', 'missing-value@8']]);
    }
  });

  test('collinear inputs are pointed out; more inputs than rows do not', async () => {
    expect(codesOf(await load(withColumn('c', (i) => 3 * RUNS[i][0] - RUNS[i][1])))).toEqual(['collinear-inputs']);
    const wide = Array.from({ length: 6 }, () => Array.from({ length: 12 }, random));
    expect(codesOf(await load(lines(rowsOf(',', String, wide))))).toEqual([]);
  });

  test.each([
    ['', 'no-numbers'],
    ['a,b,y\n', 'no-numbers'],
    ['name,kind\nx,y\nz,w\n', 'no-numbers'],
    ['y\n1\n2\n3\n5\n', 'no-inputs'],
    [lines('a,b,y', rowsOf().slice(0, 3)), 'too-few-rows'],
    [`${CSV}1,2,1e200\n`, 'extreme-value'],
    [Buffer.from(Array.from({ length: 3000 }, () => 256 * random())), 'not-a-table'],
  ])('refusal %# is clear', async (content, code) => {
    expect(await refusal(load(content))).toMatchObject({ code, file: 'runs.csv' });
  });

  test('a constant response is refused', async () => {
    expect(
      await refusal(
        of(
          design.map(([a, b]) => [a, b, 3]),
          { response: 'y' },
        ),
      ),
    ).toMatchObject({ code: 'constant-response' });
  });
});

test('an inspection shows every row, even when no estimate is possible', async () => {
  expect(await inspect('a;y\n1,5;NA\n2;oops\n3;4\n5;7\n')).toMatchObject({
    reading: { separator: ';', decimal: ',', headerRow: 1 },
    rows: 4,
    inputs: ['a'],
    response: 'y',
    columns: [{ values: [1.5, 2, 3, 5] }, { values: [null, 'oops', 4, 7] }],
    problems: [{ code: 'too-few-rows', severity: 'error' }, { line: 2 }, { line: 3 }],
  });
});
