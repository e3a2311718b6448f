import { describe, expect, test } from 'vitest';
import { appendRowEdits } from '../../src/dataset/edits';
import { readColumns } from '../../src/dataset/side-table';
import { spellValue } from '../../src/dataset/spelling';
import { resultOf } from '../support/analyse';
import { lines, load, refusal } from '../support/tables';
import { crossed, csv, guessOf, made, problemOf, rolesOf, shuffled } from './made';

/** A table whose first column cycles through `cells`. */
const withCells = (cells, name = 'k') =>
  made(`${name},a,y`, 24, 1, ([a], i) => [cells[i % cells.length], a, a + (i % cells.length)]);
const first = async (cells, study = {}, name = 'k') =>
  (await load(withCells(cells, name), { inputs: [name, 'a'], ...study })).inputs[0];
const day = (k) => new Date(Date.UTC(2024, 0, 1 + k)).toISOString().slice(0, 10);

describe('the kind of an input', () => {
  test.each([
    [['tin', 'brass', 'None'], { kind: 'category', labels: ['None', 'brass', 'tin'] }],
    [['sqrt', 0.5, 1], { kind: 'category', labels: ['0.5', '1', 'sqrt'] }],
    [['<5', '5-10', '>10'], { kind: 'category', labels: ['5-10', '<5', '>10'] }],
    [['True', 'false', 'TRUE'], { kind: 'switch', labels: ['false', 'TRUE'] }],
    [[30, 70], { kind: 'integer' }],
    [[0.3, 0.7], {}],
    [[-1, 0, 1], {}],
    [[1e5, 3e5], {}],
    [['2024-03-01', '2024-04-15'], { kind: 'date' }],
    [['2024-03-01 10:30', '2024-03-02 08:00'], { kind: 'date', clock: 'date-time' }],
    [['08:15', '14:30'], { kind: 'date', clock: 'time' }],
    [['01/03/2024', '25/03/2024'], { kind: 'date', dayFirst: true }],
  ])('%j is guessed', async (cells, expected) => {
    expect(await first(cells)).toEqual({ name: 'k', ...expected });
  });

  test.each([
    ['category', { kind: 'category', labels: ['16', '32', '128'] }],
    ['levels', { kind: 'levels', levels: [16, 32, 128] }],
    ['continuous', {}],
  ])('%s is obeyed', async (kind, expected) => {
    expect(await first([32, 16, 128], { kinds: { k: kind } })).toEqual({ name: 'k', ...expected });
  });

  test.each([
    ['integer', [1, 2.5], /is 2.5 here/],
    ['switch', [1, 2, 3], /has 3 values/],
    ['date', [1, 2], /holds no dates/],
    ['levels', ['p', 'q'], /holds text/],
    ['latitude', [10, 100], /from -90 to 90/],
    ['longitude', [10, 100], /another input must be/],
  ])('%s is refused for %j', async (kind, cells, cause) => {
    const { code, message } = await refusal(first(cells, { kinds: { k: kind } }));
    expect(code).toBe('wrong-kind');
    expect(message).toMatch(cause);
  });

  test('whole numbers are not guessed where the study asks for fractions or lists its predictors', async () => {
    for (const study of [{ domain: { bounds: { k: [0.5, 9] } } }, { predictors: [{ family: 'mean' }] }])
      expect(await first([2, 5, 9], study)).toEqual({ name: 'k' });
  });

  test('a full grid of whole numbers is judged between them, and says so', async () => {
    const rows = crossed([1, 2, 3, 4], [5, 6, 7]).map(([a, b]) => [a, b, a * b + 0.5]);
    const dataset = await load(csv('a,b,y', rows));
    expect(dataset.inputs).toEqual([{ name: 'a' }, { name: 'b' }]);
    const whole = await load(csv('a,b,y', rows), guessOf(dataset, 'kinds').choices[1].settings);
    expect(whole.inputs.map(({ kind }) => kind)).toEqual(['integer', 'integer']);
  });

  test('a survey across the date line is held in one piece', async () => {
    const { inputs, x } = await load(made('lon,lat,y', 20, 2, ([a, b]) => [((350 + 20 * a) % 360) - 180, b, a + b]));
    expect(x.every(([lon]) => lon >= 170 && lon <= 190)).toBe(true);
    expect(spellValue(inputs[0], 185)).toBe(-175);
  });
});

describe('text', () => {
  test('that only labels the rows is no input, and cannot be made one', async () => {
    const text = made('case,a,y', 20, 1, ([a], i) => [`c${i}`, a, a * a]);
    expect((await load(text)).leftOut).toEqual([{ name: 'case', reason: 'labels the rows' }]);
    expect((await refusal(load(text, { inputs: ['case', 'a'] }))).message).toContain('differs in every row');
  });

  test.each(['Brass', 'brass.', 'ｂｒａｓｓ', 'bra ss'])('%s beside brass is pointed out', async (slip) => {
    const text = made('metal,a,y', 20, 1, ([a], i) => [i === 7 ? slip : ['tin', 'brass'][i % 2], a, a + (i % 2)]);
    expect((await load(text)).problems).toMatchObject([{ code: 'similar-labels', line: 9, column: 1 }]);
  });

  test('that one row alone has is pointed out', async () => {
    const text = made('metal,a,y', 20, 1, ([a], i) => [i === 7 ? 'bras' : ['tin', 'brass'][i % 2], a, a + (i % 2)]);
    expect((await load(text)).problems).toMatchObject([{ code: 'rare-label', line: 9 }]);
  });
});

describe('a date', () => {
  test.each([
    ['says when a run was made', 0, 'a b > [y]'],
    ['moves the response', 1, 'when a b > [y]'],
  ])('that %s', async (_, slope, expected) => {
    const run = ([a, b, t]) => [day(Math.floor(300 * t)), a, b, Math.sin(5 * a) + b + slope * t];
    for (const seed of [1, 2, 3]) expect(await rolesOf(made('when,a,b,y', 40, 3, run, { seed }))).toBe(expected);
  });

  test('bounds the domain as it is written', async () => {
    const text = made('when,y', 20, 1, ([t]) => [day(Math.floor(300 * t)), t]);
    const over = (when) => resultOf(text, { domain: { bounds: { when } }, predictors: [{ family: 'mean' }] });
    const { domain } = await over(['2024-02-01', '2024-03-31']);
    expect(domain.bounds[0].map((end) => spellValue({ kind: 'date' }, end))).toEqual(['2024-02-01', '2024-03-31']);
    for (const end of ['03/04/2024', '2024-02-30'])
      expect((await refusal(over(['2024-01-01', end]))).message).toContain('a date such as "2024-03-31"');
  });

  test('that can be read in two ways is asked about, until the study says', async () => {
    const text = withCells(['01/03/2024', '02/03/2024', '09/03/2024']);
    const dataset = await load(text);
    expect(problemOf(dataset, 'ambiguous-date').message).toContain('day first');
    const other = await load(text, guessOf(dataset, 'dateOrder').choices[1].settings);
    expect([dataset, other].map(({ inputs, x }) => spellValue(inputs[0], x[0][0]))).toEqual([
      '2024-03-01',
      '2024-01-03',
    ]);
    expect(problemOf(other, 'ambiguous-date')).toBeUndefined();
  });
});

describe('every kind', () => {
  const HEADER = 'metal,coated,layers,when,a,y';
  const STUDY = { inputs: HEADER.split(',').slice(0, -1) };
  const text = made(HEADER, 24, 1, ([a], i) => [
    ...[['tin', '"brass, red"', 'zinc'][i % 3], ['no', 'yes'][i % 2], 1 + (i % 5)],
    ...[`${i + 1}.03.2024`, a.toFixed(3).replace(/\d$/, '0'), a + i],
  ]);
  const SITE = [0, 1, 4, Date.UTC(2024, 2, 30) / 864e5, 0.5];

  test('is held alike in any order of the rows', async () => {
    const [a, b] = await Promise.all([text, shuffled(text, 2)].map((each) => load(each, STUDY)));
    expect([b.inputs, b.x.toSorted()]).toEqual([a.inputs, a.x.toSorted()]);
  });

  test('is appended as the table writes it, and reads back as planned', async () => {
    const [edit] = await appendRowEdits({ name: 'runs.csv', content: text }, STUDY, await load(text, STUDY), [SITE]);
    expect(edit.text.trim()).toBe('"brass, red",yes,4,30.03.2024,0.500,');
    const longer = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
    expect((await load(longer, STUDY)).planned).toEqual([SITE]);
  });

  test('is read from another file in other spellings, and an unseen category is named', async () => {
    const { inputs } = await load(text, STUDY);
    const content = lines(
      'a,when,layers,coated,metal',
      '0.5,2024-03-30,4,TRUE,"Brass, red"',
      '0.5,2024-03-30,4,1,gold',
    );
    const read = (onBadRow) => readColumns({ name: 'at.csv', content }, inputs, { onBadRow });
    expect([...(await read('skip')).values]).toEqual(SITE);
    expect(await refusal(read('refuse'))).toMatchObject({
      code: 'unknown-category',
      line: 3,
      message: expect.stringMatching(/"gold" in "metal".*"brass, red", "tin" and "zinc"/),
    });
  });
});

test("a spreadsheet's serial days stay numbers, and a note says so", async () => {
  const text = made('date,level', 20, 1, (_, i) => [45_300 + 7 * i, Math.sin(i / 3)]);
  const dataset = await load(text);
  expect([dataset.x[1], problemOf(dataset, 'numeric-dates').severity]).toEqual([[45_307], 'info']);
  expect(problemOf(await load(text.replace('date', 'load')), 'numeric-dates')).toBeUndefined();
});

test('a sweep over every whole value warns that nothing between them is judged, until its kind is stated', async () => {
  const polar = (step) =>
    csv(
      'mach,alpha,lift',
      crossed([0.1, 0.25, 0.4], [0, 1, 2, 3, 4, 5, 6, 7, 8]).map(([mach, k]) => [
        mach,
        step * k,
        Math.sin(k / 4) + mach,
      ]),
    );
  expect(problemOf(await load(polar(1)), 'whole-values-only').message).toContain('"alpha": "continuous"');
  for (const dataset of [await load(polar(2)), await load(polar(1), { kinds: { alpha: 'integer' } })])
    expect(problemOf(dataset, 'whole-values-only')).toBeUndefined();
});
