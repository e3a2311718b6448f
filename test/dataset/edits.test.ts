import fc from 'fast-check';
import { expect, test } from 'vitest';
import { appendRowEdits } from '../../src/dataset/edits';
import { dialects, writeText } from '../formats/dialects';
import { CSV, lines, load, refusal, rowsOf, RUNS, runsOf, SEED, workbook } from '../support/tables';

const SITES = [
  [1.234, 15],
  [0.07, -0.5],
];

/** The text with SITES appended, after checking that they read back as planned and that nothing else changed. */
async function appended(content, study = {}) {
  const before = await load(content, study);
  const edits = await appendRowEdits({ name: 'runs.csv', content }, study, before, SITES);
  const text = edits
    .toSorted((a, b) => b.start - a.start)
    .reduce((all, { start, end, text }) => all.slice(0, start) + text + all.slice(end), content);
  const after = await load(text, study);
  expect([runsOf(after), after.planned, after.leftOut]).toEqual([
    runsOf(before),
    [...before.planned, ...SITES],
    before.leftOut,
  ]);
  return text;
}

test('rows appended in any dialect read back as planned', async () => {
  await fc.assert(
    fc.asyncProperty(dialects, async (dialect) => {
      const text = await appended(await appended(writeText(dialect, ['a', 'b b', 'y'], RUNS)));
      expect(new Set(text.match(/\r\n?|\n/g)).size).toBeLessThan(2);
      if (dialect.layout === 'records' || dialect.layout === 'columns') expect(JSON.parse(text)).toBeTypeOf('object');
    }),
    { ...SEED, numRuns: 200 },
  );
});

const labelled = (header, label, separator = ',') =>
  lines(
    header,
    rowsOf(separator).map((row, i) => label(i) + row),
  );

test.each([
  [CSV, '\n1.2340,15.0,\n0.0700,-0.5,\n'],
  [lines('a;b;y', rowsOf(';')).replaceAll('.', ',').trimEnd(), '\n1,2340;15,0;\n0,0700;-0,5;'],
  [
    labelled('%eval_id interface g a b obj_fn', (i) => `${i + 1} NO_ID 9.8 `, ' '),
    '\n7 NO_ID 9.8 1.2340 15.0 ?\n8 NO_ID 9.8 0.0700 -0.5 ?\n',
  ],
  [labelled('Name,status,a,b,y', (i) => `DP ${i},done,`), '\nDP 6,,1.2340,15.0,\nDP 7,,0.0700,-0.5,\n'],
  [labelled('"a" "b" "y"', (i) => `"${i + 1}" `, ' '), '\n"7" 1.2340 15.0 ?\n"8" 0.0700 -0.5 ?\n'],
  [`${labelled('case,a,b,y', (i) => `c${i},`)}Total,1,2,3\n`, '\nc7,0.0700,-0.5,\nTotal,1,2,3\n'],
  [
    lines(
      'a,b,y',
      RUNS.map(([a, b, y]) => `${a}%,${b} mm,${y}`),
    ),
    '\n123.4%,15.0 mm,\n7.0%,-0.5 mm,\n',
  ],
  [JSON.stringify(RUNS.map(([a, b, y], id) => ({ id, x: [a, b], y }))), ',{"id":7,"x":[0.0700,-0.5],"y":null}]'],
  [JSON.stringify({ ...RUNS.map(([a, b, y]) => ({ a, b, y })) }), ',"7":{"a":0.0700,"b":-0.5,"y":null}}'],
  [
    JSON.stringify({
      in: { v: RUNS.map(([a]) => a), b: RUNS.map(([, b]) => b) },
      out: { v: RUNS.map(([, , y]) => y) },
    }),
    ',null,null]}}',
  ],
])('layout %# is continued', async (text, ending) => {
  expect((await appended(text)).slice(-ending.length)).toBe(ending);
});

test('workbooks and joined files are refused', async () => {
  const dataset = await load(CSV);
  const cause = (content, study) => refusal(appendRowEdits({ name: 'runs', content }, study, dataset, SITES));
  expect((await cause(workbook({ S: [['a', 'b', 'y'], ...RUNS] }), {})).message).toContain('workbook');
  expect((await cause(CSV, { join: ['more.csv'] })).message).toContain('joined');
});
