import { describe, expect, test } from 'vitest';
import { codesOf, CSV, lines, load, namesOf, refusal, rowsOf, RUNS, runsOf, utf16 } from '../support/tables';
import { workbook } from '../support/workbooks';

const comma = (value) => String(value).replace('.', ',');
const numbered = (rows, label) => rows.map((row, index) => label(index) + row);
const records = RUNS.map(([a, b, y]) => ({ a, b, y }));
const column = (j) => RUNS.map((run) => run[j]);
const UNNAMED = ['column1', 'column2', 'column3'];

/** A file, and the names of its inputs and response if they are not a, b and y. */
const FILES = {
  'semicolons and decimal commas': [lines('a;b;y', rowsOf(';', comma))],
  'spaces that do not break in a commented header': [lines('#\u00a0a\u00a0b\u00a0y', rowsOf(' '))],
  'spaces that do not break in a header': [lines('a\u00a0b\u00a0y', rowsOf(' '))],
  'tabs and decimal commas': [lines('a\tb\ty', rowsOf('\t', comma))],
  'spaces and decimal commas': [lines('a b y', rowsOf(' ', comma))],
  'quoted decimal commas': [
    lines(
      'a,b,y',
      rowsOf(',', (value) => `"${comma(value)}"`),
    ),
  ],
  'a title above commas with spaces': [lines('Batch 7 results', 'a, b, y', rowsOf(', '))],
  'tabs with spaces in the cells': [
    lines(
      'run name\ta\tb\ty',
      numbered(rowsOf('\t'), (i) => `try ${i} of 6\t`),
    ),
  ],
  'tabs mixed with spaces': [
    lines(
      'a b y',
      RUNS.map(([a, b, y], i) => (i % 2 ? `${a}\t${b}  ${y}` : ` ${a} ${b}\t\t${y}`)),
    ),
  ],
  'tabs doubled in the header': [lines('a\t\tb\ty', rowsOf('\t'))],
  'tabs doubled in the rows': [lines('a\tb\ty', rowsOf('\t\t'))],
  'sums beside the table': [
    lines(
      'a,b,y,,',
      rowsOf().map((row, i) => `${row},${['mean,2.8', 'sd,3.1'][i] ?? ','}`),
    ),
  ],
  'a Markdown table': [
    lines(
      '| a | b | y |',
      '|---|--:|:-:|',
      rowsOf(' | ').map((row) => `| ${row} |`),
    ),
  ],
  'a code fence': [lines('```csv', CSV, '```')],
  'a separator line': [lines('sep=:', 'a:b:y', rowsOf(':'))],
  'separators that end the rows only': [
    lines(
      'a,b,y',
      rowsOf().map((row) => `${row},`),
    ),
  ],
  'old Mac line ends and Ctrl-Z': [`${CSV.replaceAll('\n', '\r')}\x1a`],
  'UTF-16 without a mark': [Buffer.from(CSV, 'utf16le')],
  'big-endian UTF-16': [utf16(CSV).swap16()],
  'a mark left in the text': [`\ufeff# note\n${CSV}`],
  'titles and details': [lines('Pump trials,,', 'Samples,6,', 'Operator,night shift,', ',,', CSV)],
  'a title with as many words as columns': [lines('Pump trial results', 'a b y', rowsOf(' '))],
  'group names above the header': [lines('inputs,inputs,output', CSV)],
  'a count above the header': [lines('6 3', 'a b y', rowsOf(' '))],
  'remarks at the ends of rows': [
    lines(
      'a b y',
      rowsOf(' ').map((row, i) => (i % 2 ? `${row} # run 2 again` : row)),
    ),
  ],
  'notes that some rows leave off': [
    lines(
      'a,b,y,note',
      rowsOf().map((row, i) => (i % 2 ? `${row},"two\nlines, ""quoted"""` : row)),
    ),
  ],
  'stray quotes as ditto marks': [
    lines(
      'a,b,y,note',
      rowsOf().map((row) => `${row},"`),
    ),
  ],
  'no header': [lines(rowsOf()), UNNAMED],
  'no header under a title': [lines('Results', rowsOf()), UNNAMED],
  'no header under prose': [lines('# written by hand', rowsOf(' ')), UNNAMED],
  'no header under rows that are commented out': [
    lines('# 1,2,failed', '# NA,NA,NA', '# x,100,200', rowsOf()),
    UNNAMED,
  ],
  'blank and repeated names': [lines(',a,a', rowsOf()), ['column1', 'a', 'a_2']],
  'names that look like comments': [lines('%C,%Mn,y', rowsOf()), ['%C', '%Mn', 'y']],
  'a name that counts': [lines('# of blades,b,y', rowsOf()), ['# of blades', 'b', 'y']],
  'a number sign for the row numbers': [
    lines(
      '#,a,b,y',
      numbered(rowsOf(), (i) => `${i + 7},`),
    ),
  ],
  'names that look like missing values': [lines('Na,Mg,error', rowsOf()), ['Na', 'Mg', 'error']],
  'names that look like units': [lines('Pendulum', 'm,g,T', rowsOf()), ['m', 'g', 'T']],
  NumPy: [
    lines(
      '# a b y',
      '# 0.5 0.5 0.5',
      rowsOf(' ', (value) => value.toExponential(18)),
    ),
  ],
  'NumPy with commas in its header only': [lines('# a, b, y', rowsOf(' '))],
  Fortran: [lines(rowsOf('  ', (value) => value.toExponential(6).replace('e', 'D'))), UNNAMED],
  "R's write.table": [
    lines(
      '"a" "b" "y"',
      numbered(rowsOf(' '), (i) => `"${i + 1}" `),
    ),
  ],
  "R's write.csv2": [
    lines(
      '"";"a";"b";"y"',
      numbered(rowsOf(';', comma), (i) => `"${i + 1}";`),
    ),
  ],
  'a shuffled pandas index': [
    lines(
      ',a,b,y',
      numbered(rowsOf(), (i) => `${(i * 37) % 101},`),
    ),
  ],
  'pandas with no names': [
    lines(
      ',0,1,2',
      numbered(rowsOf(), (i) => `${i},`),
    ),
    ['0', '1', '2'],
  ],
  GSLIB: [lines('Some samples', '3 1 1 1', 'east, m', 'north', 'grade', rowsOf(' ')), ['east, m', 'north', 'grade']],
  Dakota: [
    lines(
      '%eval_id interface a b response_fn_1 y',
      RUNS.map(([a, b, y], i) => `${i + 1} NO_ID ${a} ${b} ${a * b} ${y} `),
    ),
  ],
  Ansys: [
    lines(
      '# ',
      '# P1 - a,P2 - b,P4 - y',
      '# The header refers to these.',
      'Name,P1,P2,P4',
      numbered(rowsOf(), (i) => `DP ${i},`),
    ),
  ],
  'COMSOL as CSV': [
    lines('% Model,pipe.mph', '% Version,COMSOL 6.2', '% a (m),b,"Heat, total (W)"', rowsOf()),
    ['a (m)', 'b', 'Heat, total (W)'],
  ],
  'COMSOL as text': [
    lines('% Model:   pipe.mph', '% a (m)      b       Total heat (W)', rowsOf('     ')),
    ['a (m)', 'b', 'Total heat (W)'],
  ],
  'JSON records': [JSON.stringify(records, null, 2)],
  'JSON records in a wrapper': [JSON.stringify({ title: 'x', tags: ['p'], result: { runs: records } })],
  'nested JSON records': [JSON.stringify(RUNS.map(([a, b, y]) => ({ in: { a, b }, y }))), ['in.a', 'in.b', 'y']],
  'JSON columns in groups': [JSON.stringify({ inputs: { a: column(0), b: column(1) }, outputs: { y: column(2) } })],
  'JSON records in two lists': [
    JSON.stringify({ inputs: RUNS.map(([a, b]) => ({ a, b })), outputs: RUNS.map(([, , y]) => ({ y })) }),
  ],
  'JSON records by name': [JSON.stringify(Object.fromEntries(records.map((record, i) => [`run ${i}`, record])))],
  "pandas's JSON table": [
    JSON.stringify({ schema: { fields: ['index', 'a', 'b', 'y'].map((name) => ({ name })) }, data: records }),
  ],
  'JSON rows': [JSON.stringify([['a', 'b', 'y'], ...RUNS])],
  'JSON rows without names': [JSON.stringify(RUNS), UNNAMED],
  'JSON columns': [JSON.stringify({ units: ['m'], a: column(0), b: column(1), y: column(2) })],
  'JSON with a matrix of inputs': [
    JSON.stringify({ X: RUNS.map((run) => run.slice(0, 2)), y: column(2) }),
    ['X[0]', 'X[1]', 'y'],
  ],
  "pandas's JSON columns": [JSON.stringify({ a: { ...column(0) }, b: { ...column(1) }, y: { ...column(2) } })],
  "pandas's JSON index": [JSON.stringify({ ...records })],
  "pandas's split JSON": [JSON.stringify({ columns: ['a', 'b', 'y'], index: [0, 1, 2, 3, 4, 5], data: RUNS })],
  'JSON Lines': [
    lines(
      records.map((record) => JSON.stringify(record)),
      '# {"a": 1}',
    ),
  ],
  'a workbook': [
    workbook({
      Notes: [['Read me']],
      Runs: [['Title'], [], [null, 'a', 'b', 'y'], ...RUNS.map((run) => [null, ...run])],
    }),
  ],
};

test.each(Object.keys(FILES))('reads %s', async (name) => {
  const [content, names = ['a', 'b', 'y']] = FILES[name];
  const dataset = await load(content);
  expect(runsOf(dataset)).toEqual(RUNS);
  expect(namesOf(dataset)).toEqual(names);
  expect(dataset.problems.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test.each([
  [Array.from({ length: 40 }, (_, i) => `setting,${i}`)],
  [Array.from({ length: 12 }, (_, i) => `setting,${i},`)],
  [['bounds', '0,10,1', '1,20,2']],
])('finds a header under details with numbers, and says so (%#)', async (details) => {
  const dataset = await load(lines(details, CSV));
  expect([namesOf(dataset), runsOf(dataset), codesOf(dataset)]).toEqual([
    ['a', 'b', 'y'],
    RUNS,
    [`late-header@${details.length + 1}`],
  ]);
});

describe('units', () => {
  const unitsOf = (dataset) => [...dataset.inputs, dataset.response].map(({ unit }) => unit);

  test.each([
    ['a row', lines('a,b,y', 'mm,-,kg/m3', rowsOf())],
    ['a row in brackets', lines('a b y', '[mm] (1) [kg/m3]', rowsOf(' '))],
    ['a row under a commented header', lines('# a b y', '[mm] [-] [kg/m3]', rowsOf(' '))],
    ['a second comment', lines('# a b y', '# [mm] [-] [kg/m3]', rowsOf(' '))],
    ['the names', lines('a (mm) b y [kg/m3]', rowsOf(' '))],
    [
      'the cells',
      lines(
        'a,b,y',
        RUNS.map(([a, b, y]) => `${a} mm,${b},${y}kg/m3`),
      ),
    ],
  ])('come from %s', async (_, text) => {
    const dataset = await load(text);
    expect([unitsOf(dataset), runsOf(dataset), dataset.problems]).toEqual([['mm', undefined, 'kg/m3'], RUNS, []]);
  });

  test('are never dropped from some cells only', async () => {
    expect(codesOf(await load(`${CSV}0.5,15 m,1\n`))).toEqual(['not-a-number@8']);
  });

  test('a percentage is a fraction, unless the name says that the column is in per cent', async () => {
    const rows = RUNS.map(([a, b, y]) => `${a},${b}%,${y}`);
    expect((await load(lines('a,b,y', rows))).x[1][1]).toBe(0.1025);
    expect((await load(lines('a,b (%),y', rows))).x[1][1]).toBe(10.25);
    expect(codesOf(await load(lines('a,b,y', rows, '0.5,15,1')))).toEqual(['mixed-percentages@2']);
  });

  test('a plain fraction in a column of percentages gets a warning, and a plain 0 or 15 does not', async () => {
    const rows = RUNS.map(([a, b, y]) => `${a},${b}%,${y}`);
    const codesWith = async (cell) => codesOf(await load(lines('a,b (%),y', rows, `0.5,${cell},1`)));
    expect(await codesWith(0.15)).toEqual([`mixed-percentages@${rows.length + 2}`]);
    expect([await codesWith(0), await codesWith(15)]).toEqual([[], []]);
  });
});

describe('numbers like 1,234', () => {
  const table = (separator, cells, last = '7') =>
    lines(
      `x${separator}y`,
      cells.map((cell, i) => `${cell}${separator}${i * i}${last}`),
    );
  const cells = ['1,234', '2,500', '987', '12,000'];
  const xOf = async (...args) => (await load(...args)).x.flat();

  test('are refused when nothing settles them, and the study can', async () => {
    const cause = await refusal(load(table('\t', cells)));
    expect(cause).toMatchObject({
      code: 'ambiguous-number',
      line: 2,
      column: 1,
      message: expect.stringContaining('format.decimal'),
    });
    expect(await xOf(table('\t', cells), { format: { decimal: '.' } })).toEqual([1234, 2500, 987, 12000]);
    expect(await xOf(table('\t', cells), { format: { decimal: ',' } })).toEqual([1.234, 2.5, 987, 12]);
  });

  test('follow their column, then their file', async () => {
    expect(await xOf(table('\t', [...cells, '0,5']))).toEqual([1.234, 2.5, 987, 12, 0.5]);
    expect(await xOf(table('\t', [...cells, '1,000.5']))).toEqual([1234, 2500, 987, 12000, 1000.5]);
    expect(await xOf(table(';', ['1,234', '2,500', '9,870', '12,000']))).toEqual([1.234, 2.5, 9.87, 12]);
    const mixed = await load(table(';', cells, ',5'));
    expect([mixed.x.flat(), codesOf(mixed)]).toEqual([[1234, 2500, 987, 12000], ['ambiguous-number@2']]);
    const german = await load(table(';', ['1.234', '2.500', '987', '12.000'], ',5'));
    expect([german.x.flat(), codesOf(german)]).toEqual([[1234, 2500, 987, 12000], ['ambiguous-number@2']]);
  });

  test('quantities may name columns, but a first row of them with a bad cell is no header under one', async () => {
    expect(namesOf(await load(lines('T [C],1 bar,5 bar', rowsOf()), { inputs: ['T', '1 bar'] }))).toEqual([
      'T [C]',
      '1 bar',
      '5 bar',
    ]);
    const typed = await load(
      lines(
        'a,b,y',
        'lost,3 kg,4 kg',
        rowsOf(',', (value) => `${value} kg`),
      ),
    );
    expect([namesOf(typed), codesOf(typed)]).toEqual([['a', 'b', 'y'], ['not-a-number@2']]);
  });

  test('a commented header with the wrong count of names gets a warning, and a remark does not', async () => {
    const codesUnder = async (comment, separator) => codesOf(await load(lines(comment, rowsOf(separator))));
    expect(await codesUnder('# a,y', ',')).toEqual(['header-mismatch@1']);
    expect(await codesUnder('# a,b,c,y', ',')).toEqual(['header-mismatch@1']);
    expect(await codesUnder('# a   y', ' ')).toEqual(['header-mismatch@1']);
    expect(await codesUnder('# Runs of the rig, second try', ',')).toEqual([]);
    expect(await codesUnder('# Second try', ' ')).toEqual([]);
  });

  test('unquoted decimal commas between commas are refused', async () => {
    expect(await refusal(load('x,y\n1,2,5\n2,3,75\n3,1,5\n4,8,25\n'))).toMatchObject({ code: 'header-mismatch' });
    expect(
      await refusal(
        load(
          lines(
            'a,b,y',
            rowsOf(',', (value) => comma(value.toFixed(2))),
          ),
        ),
      ),
    ).toMatchObject({ code: 'header-mismatch', line: 1 });
  });
});

describe('encodings', () => {
  const withName = (...bytes) => Buffer.concat([Buffer.from(bytes), Buffer.from(CSV.slice(1))]);

  test('a legacy code page is guessed, and the guess is told', async () => {
    const western = await load(withName(0x63, 0x6f, 0xfb, 0x74, 0x20, 0x80));
    expect([western.inputs[0].name, codesOf(western)]).toEqual(['coût €', ['guessed-encoding']]);
    const russian = [...'температура воздуха на входе'].map((letter) =>
      letter === ' ' ? 32 : letter.charCodeAt(0) - 0x350,
    );
    expect((await load(withName(...russian))).inputs[0].name).toBe('температура воздуха на входе');
  });

  test('a guess from letter statistics is a warning, and so is a broken byte', async () => {
    const japanese = await load(withName(...Buffer.from('8daf8be9955c8356834c83538354', 'hex')));
    expect([japanese.inputs[0].name, japanese.problems[0].severity]).toEqual(['艮矩表シキゴサ', 'warning']);
    const broken = await load(withName(...Buffer.from('éèàü'), 0xeb));
    expect(broken.problems).toMatchObject([{ code: 'guessed-encoding', severity: 'warning' }]);
  });

  test('the study settles it', async () => {
    const dataset = await load(withName(0x73, 0x69, 0xb3, 0x61), { format: { encoding: 'windows-1250' } });
    expect([dataset.inputs[0].name, dataset.problems]).toEqual(['siła', []]);
  });
});

describe('the study settles', () => {
  test('the separator', async () => {
    expect(runsOf(await load(lines('a~b~y', rowsOf('~')), { format: { separator: '~' } }))).toEqual(RUNS);
  });

  test('the header', async () => {
    const dataset = await load(lines('9,9,9', '10,20,30', rowsOf()), { format: { headerRow: 2 } });
    expect([namesOf(dataset), runsOf(dataset)]).toEqual([['10', '20', '30'], RUNS]);
    expect((await load(lines('0,1,2', rowsOf()), { format: { headerRow: 0 } })).y).toHaveLength(7);
    expect(await refusal(load(CSV, { format: { headerRow: 50 } }))).toMatchObject({
      code: 'header-mismatch',
      line: 50,
    });
  });

  test('the marks for missing values', async () => {
    const text = `${CSV}0.5,15,-999.0\n0.6,15,lost\n`;
    expect(codesOf(await load(text))).toEqual(['suspect-value@8', 'not-a-number@9']);
    expect(codesOf(await load(text, { format: { missing: [-999, 'lost'] } }))).toEqual([
      'missing-value@8',
      'missing-value@9',
    ]);
  });
});

test("GSLIB's codes for no value are missing", async () => {
  const text = lines('t', '3', 'a', 'b', 'y', rowsOf(' '), '0.5 1E31 1', '0.5 15 -999');
  expect(codesOf(await load(text))).toEqual(['missing-value@12', 'missing-value@13']);
});

describe('JSON', () => {
  const jsonl = records.map((record) => JSON.stringify(record));

  test('NaN is a failed run, null a planned one, and a broken line is skipped', async () => {
    const text = lines(
      jsonl,
      '{"a":1,"b":2,"y":NaN}',
      '{"a":1,"b":-Infinity,"y":2}',
      '{"a":1,"b":3,"y":null}',
      '{"a":1,"b',
    );
    const dataset = await load(text);
    expect(codesOf(dataset)).toEqual(['missing-value@7', 'missing-value@8', 'planned-run@9', 'ragged-row@10']);
    expect([runsOf(dataset), dataset.problems[0].column]).toEqual([RUNS, 18]);
  });

  test('faults are located', async () => {
    expect(await refusal(load('[\n{"a": 1, "y": 2},\n{"a" 2}\n]'))).toMatchObject({
      code: 'invalid-json',
      line: 3,
      column: 6,
    });
    expect(await refusal(load('{"a": [1, 2, 3, 4, 5], "y": [1, 2, 3, 4]}'))).toMatchObject({ code: 'uneven-columns' });
    expect(codesOf(await load(JSON.stringify([...RUNS, [1, 2]])))).toEqual(['ragged-row@1']);
  });

  test('columns keyed by row are paired by key', async () => {
    const text = '{"x": {"0": 1, "1": 2, "2": 3, "3": 5}, "y": {"3": 50, "2": 30, "1": 20, "0": 10}}';
    expect((await load(text)).y).toEqual([10, 20, 30, 50]);
    expect(await refusal(load(text.replace('"3": 50', '"7": 50')))).toMatchObject({ code: 'uneven-columns' });
  });
});
