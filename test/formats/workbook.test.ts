import { strToU8, unzipSync, zipSync } from 'fflate';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readColumns } from '../../src/dataset/side-table';
import { readGrid } from '../../src/formats/read-grid';
import { codesOf, inspect, lines, load, refusal, rowsOf, RUNS, runsOf, SEED } from '../support/tables';
import { CHART, hidden, workbook } from '../support/workbooks';

const sheet = [['a', 'b', 'y'], ...RUNS];
const gridOf = (content) => readGrid({ name: 'runs.xlsx', content }, { mostRows: 1000 });
/** The text of a cell beside a number. */
const cellOf = async (cell, options?, name = 'v') =>
  (
    await gridOf(
      workbook(
        {
          Runs: [
            ['x', name],
            [1, cell],
            [2, cell],
          ],
        },
        options,
      ),
    )
  ).cell(0, 1);

describe('workbooks', () => {
  const two = workbook({ First: sheet, Second: [...sheet, [1, 2, 3]] });

  test('the study chooses the sheet', async () => {
    expect(codesOf(await load(two))).toEqual(['several-sheets']);
    for (const choice of [2, 'second']) expect((await inspect(two, { format: { sheet: choice } })).rows).toBe(7);
    expect((await refusal(load(two, { format: { sheet: 'Third' } }))).message).toContain('"First" and "Second"');
  });

  test("an error is a failed run, located by the sheet's row", async () => {
    const dataset = await load(workbook({ Runs: [[], ...sheet, [1, 2, '#DIV/0!'], [1, 3, null]] }));
    expect(codesOf(dataset)).toEqual(['missing-value@9', 'planned-run@10']);
    expect(dataset.places[0]).toEqual({ line: 3 });
  });

  test('a stored number is never taken for grouped digits', async () => {
    const dataset = await load(
      workbook({ Runs: [['x', 'y'], ...[1.234, 2.345, 3.456, 4.567].map((x, i) => [x, `${i},5`])] }),
    );
    expect([dataset.x.flat(), dataset.y]).toEqual([
      [1.234, 2.345, 3.456, 4.567],
      [0.5, 1.5, 2.5, 3.5],
    ]);
  });
});

describe('the choice of a sheet', () => {
  const old = [['a', 'b', 'y'], ...RUNS.map(([a, b, y]) => [a, b, 100 * y])];

  test('passes over a chart, which cannot be chosen either', async () => {
    const book = workbook({ Chart1: CHART, Runs: sheet });
    expect([runsOf(await load(book)), codesOf(await load(book))]).toEqual([RUNS, []]);
    expect((await refusal(load(book, { format: { sheet: 1 } }))).message).toContain('chart');
    expect(runsOf(await load(book, { format: { sheet: 2 } }))).toEqual(RUNS);
  });

  test.each(['hidden', 'veryHidden'])('prefers a visible sheet to a %s one, and names that', async (state) => {
    const book = workbook({ Old: hidden(old, state), Runs: sheet });
    const dataset = await load(book);
    expect(runsOf(dataset)).toEqual(RUNS);
    expect(dataset.problems).toMatchObject([{ severity: 'info', message: expect.stringContaining('hidden "Old"') }]);
    expect((await load(book, { format: { sheet: 'Old' } })).y[0]).toBe(325);
  });

  test('falls back on a hidden sheet with a warning', async () => {
    const dataset = await load(workbook({ Notes: [['Read me']], Runs: hidden(sheet) }));
    expect(runsOf(dataset)).toEqual(RUNS);
    expect(dataset.problems).toMatchObject([{ severity: 'warning', code: 'hidden-sheet' }]);
  });

  test('does not hold another sheet against the limits', async () => {
    const stray = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>';
    const dataset = await load(workbook({ Stray: stray, Runs: sheet }));
    expect([runsOf(dataset), codesOf(dataset)]).toEqual([RUNS, []]);
    const long = `${'<row><c><v>1</v></c></row>'.repeat(50_000)}</broken>`;
    expect(runsOf(await load(workbook({ Long: long, Runs: sheet }), { format: { sheet: 2 } }))).toEqual(RUNS);
    expect((await gridOf(workbook({ Runs: [...sheet, ...RUNS], Long: long }))).rows).toBe(12);
  });
});

describe('number formats', () => {
  const formatted = (name, format, runs = RUNS) =>
    workbook({ Runs: [[name, 'b', 'y'], ...runs.map(([value, ...rest]) => [{ value, format }, ...rest])] });

  test.each([
    ['a (%)', 9],
    ['a (%)', '0.0%;[Red]-0.0%'],
    ['a', 10],
  ])('per cents under %s read as in a CSV file', async (name, format) => {
    const csv = lines(
      `${name},b,y`,
      RUNS.map(([a, ...rest]) => `${Math.round(100 * a)}%,${rest}`),
    );
    const dataset = await load(formatted(name, format));
    expect(runsOf(dataset)).toEqual(runsOf(await load(csv)));
    expect(dataset.x[0][0]).toBe(name === 'a' ? 0.1 : 10);
  });

  test('a per-cent format loses no digit', async () => {
    const values = fc.oneof(
      fc.double({ min: -1e3, max: 1e3, noNaN: true }),
      fc.integer().map((n) => n / 1e5),
    );
    const property = fc.asyncProperty(values, async (value) => {
      const content = formatted('a', 9, [
        [value, 1, 2],
        [0.5, 2, 3],
      ]);
      const { values: read } = await readColumns({ name: 'a.xlsx', content }, [{ name: 'a' }], { onBadRow: 'refuse' });
      expect(read[0] + 0).toBe(value + 0);
    });
    await fc.assert(property, SEED);
  });

  test.each([
    [0.5, '0.0"%"', '0.5'],
    [0.5, '0.0\\%', '0.5'],
    [2.5, '0.0 "days"', '2.5'],
    [2.5, '[Red][>100]0.00E+00', '2.5'],
    [2.5, 'General "mm"', '2.5'],
    [2.5, '0.0 m', '2.5'],
    [45362, 14, '2024-03-11'],
    [45362, '[$-F800]dddd\\, mmmm dd', '2024-03-11'],
    [45362, 'mmm', '2024-03-11'],
    [45362.520833333336, 22, '2024-03-11T12:30:00'],
    [45362.520833333336, 'h:mm', '2024-03-11T12:30:00'],
    [45362.5 + 0.25 / 86400, 'yyyy-mm-dd hh:mm:ss.000', '2024-03-11T12:00:00.250'],
    [1, 14, '1900-01-01'],
    [1e30, 14, '#VALUE!'],
    [0.6, 'h:mm AM/PM', '14:24:00'],
    [1.5, 46, '129600'],
    [1.5, '[h]:mm', '129600'],
    [-90.5 / 86400, 'mm:ss.0', '-90.5'],
  ])('%s in the format %s is %s', async (value, format, text) => {
    expect(await cellOf({ value, format })).toBe(text);
  });

  test('dates may count from 1904, or be stored as text', async () => {
    expect(await cellOf({ value: 43900, format: 14 }, { settings: '<workbookPr date1904="1"/>' })).toBe('2024-03-11');
    expect(await cellOf({ type: 'd', value: '2024-03-11T00:00:00Z' })).toBe('2024-03-11');
  });

  test("durations are numbers in the heading's unit, or else in seconds", async () => {
    const [plain, hours] = [await load(formatted('cure', 46)), await load(formatted('cure (h)', 21))];
    expect([plain.inputs[0].unit, plain.x[1][0]]).toEqual(['s', 34_560]);
    expect([hours.inputs[0].unit, hours.x[1][0]]).toEqual(['h', 9.6]);
  });
});

describe('formulas', () => {
  const calculated = (value) => [
    ['a', 'b', 'y', 'z'],
    ...RUNS.map((run, row) => [...run, { formula: 'A1', value: value(row) }]),
  ];

  test.each([
    ['none', workbook({ Runs: calculated(() => undefined) })],
    ['an empty one', workbook({ Runs: calculated(() => '') })],
    ['a 0 that waits for Excel', workbook({ Runs: calculated(() => 0) }, { settings: '<calcPr fullCalcOnLoad="1"/>' })],
  ])('whose saved value is %s are refused, unless their column is not needed', async (_, book) => {
    expect(await refusal(load(book))).toMatchObject({
      code: 'unsaved-formulas',
      line: 2,
      message: expect.stringContaining('"z" has 6 formulas'),
    });
    expect(await refusal(load(book, { inputs: ['a'], response: 'z' }))).toMatchObject({ code: 'unsaved-formulas' });
    const dataset = await load(book, { inputs: ['a', 'b'], response: 'y' });
    expect([runsOf(dataset), codesOf(dataset)]).toEqual([RUNS, ['unsaved-formulas@2']]);
  });

  test('a few without a value cost their rows, and are not planned runs', async () => {
    const dataset = await load(workbook({ Runs: calculated((row) => (row === 2 ? undefined : row)) }), {
      response: 'z',
    });
    expect([dataset.y, dataset.planned]).toEqual([[0, 1, 3, 4, 5], []]);
    expect(codesOf(dataset)).toContain('unsaved-formulas@4');
  });

  test('a sheet of nothing else is refused for that cause', async () => {
    const rows = [['a', 'y'], ...RUNS.map(() => [{ formula: 'RAND()' }, { formula: 'A1' }])];
    expect(await refusal(load(workbook({ Runs: rows })))).toMatchObject({ code: 'unsaved-formulas' });
  });

  test('a calculated 0 or empty text is a value', async () => {
    expect(await cellOf({ formula: 'A1', value: 0 })).toBe('0');
    expect(await cellOf({ formula: 'IF(1,"")', type: 'str', value: '' })).toBe('');
  });
});

describe('the ways to write a workbook', () => {
  test('text is shared, rich, escaped or phonetic, and a switch is spelled as Excel does', async () => {
    const strings = '<si><t>no</t></si><si><r><t>R&amp;D_x000A_</t></r><r><t>&#x1F600;</t></r><rPh><t>x</t></rPh></si>';
    expect(await cellOf({ type: 's', value: 1 }, { strings })).toBe('R&D \u{1F600}');
    expect(await cellOf({ type: 'b', value: 1 })).toBe('TRUE');
  });

  test('tags may have prefixes, cells no references, and parts no compression', async () => {
    const rows = RUNS.map(
      (run) => `<x:row>\n${run.map((value) => `<x:c> <x:v>${value}</x:v> </x:c>`).join('')}</x:row>`,
    );
    const parts = unzipSync(workbook({ Runs: rows.join('') }));
    expect(runsOf(await load(zipSync(parts, { level: 0 })))).toEqual(RUNS);
  });

  test('a damaged file never crashes the reader', async () => {
    const book = workbook({ Runs: sheet });
    expect(await refusal(load(zipSync({ 'a.csv': strToU8(lines(rowsOf())) })))).toMatchObject({ code: 'not-a-table' });
    for (let at = 4; at < book.length; at += 7) {
      expect(await refusal(load(book.subarray(0, at)))).toMatchObject({ code: 'not-a-table' });
      const flipped = book.map((byte, index) => (index === at ? byte ^ 0x10 : byte));
      await refusal(gridOf(flipped).then(() => load('')));
    }
  });
});
