import { expect, test } from 'vitest';
import { exportCode } from '../../src/export/code';
import { predictIn } from './interpreters';
import { input, plane } from './models';

const MODELS = {
  plain: plane([input('mass [kg]', { unit: 'kg' }), 'flow rate']),
  unitRow: plane([input('mass', { unit: 'kg' }), 'flow rate']),
  accents: plane([input('T [°C]', { unit: '°C' }), input('2nd größe (µm)', { unit: 'µm' })]),
  cases: plane(['T', 't']),
  signs: plane(['a-b', 'a+b']),
  power: plane([input('P [mW]', { unit: 'mW' }), 'c']),
  numbered: plane(['x2', 'x1']),
  single: plane(['x']),
};

const MISSING = expect.stringContaining('There is no column');
const UNCLEAR = expect.stringMatching(/Several columns could be|cannot stand for two/);
const WIDTH = expect.stringContaining('needs 2 inputs');

/** A model, a header, and the outcome for a row of 2, 1, 9 under it. */
const HEADERS = [
  ['plain', ['flow rate', 'mass [kg]', 'wear'], [21]],
  ['plain', ['flow rate', 'mass'], [21]],
  ['plain', ['Flow_Rate', 'Mass'], [21]],
  ['plain', ['flow_rate', 'mass (kg)'], [21]],
  ['plain', ['flow rate', 'mass [kg]', 'mass'], [21]],
  ['plain', ['flow rate', 'mass [g]'], MISSING],
  ['plain', ['flow', 'm'], MISSING],
  ['plain', ['flow rate', 'Mass', 'MASS'], UNCLEAR],
  ['unitRow', ['flow rate', 'mass [kg]'], [21]],
  ['accents', ['2nd größe (µm)', 'T [°C]'], [21]],
  ['accents', ['2nd größe (m)', 'T [°C]'], MISSING],
  ['accents', ['2nd größe', 'T [°F]'], MISSING],
  ['cases', ['t', 'T'], [21]],
  ['cases', ['t', 'other'], UNCLEAR],
  ['power', ['c', 'p_mw'], [21]],
  ['power', ['c', 'P [MW]'], MISSING],
  ['numbered', ['X1', 'X2'], [21]],
];

const valuesUnder = (names) => [2, 1, 9].slice(0, names.length);
const csv = (names) => JSON.stringify(`${names}\n${valuesUnder(names)}\n`);
const pairs = (names, write) => names.map((name, j) => write(name, valuesUnder(names)[j])).join(', ');
const object = (names) => `{${pairs(names, (name, value) => `"${name}": ${value}`)}}`;

/** The ways in which each language comes to hold a named row. */
const HOLDERS = {
  python: [
    (names) => `pd.read_csv(io.StringIO(${csv(names)}))`,
    (names) => `pd.read_csv(io.StringIO(${csv(names)})).iloc[0]`,
    (names) => `pd.read_csv(io.StringIO(${csv(names)})).to_records(index=False)`,
    object,
    (names) => `[${object(names)}]`,
  ],
  r: [
    (names) => `read.csv(text = ${csv(names)})`,
    (names) => `read.csv(text = ${csv(names)}, check.names = FALSE)`,
    (names) => `as.matrix(read.csv(text = ${csv(names)}))`,
    (names) => `c(${pairs(names, (name, value) => `"${name}" = ${value}`)})`,
    (names) => `list(${pairs(names, (name, value) => `"${name}" = ${value}`)})`,
  ],
  matlab: [
    (names) => `struct(${pairs(names, (name, value) => `'${name}', ${value}`)})`,
    (names) => `struct(${pairs(names, (name, value) => `matlab.lang.makeValidName('${name}'), ${value}`)})`,
  ],
  typescript: [(names) => `[${object(names)}]`],
};

const OWN = {
  python: [
    ['plain', '[1, 2]', [21]],
    ['plain', '[]', []],
    ['plain', 'dict(zip(predict.__globals__["INPUTS"], [1, 2]))', [21]],
    ['plain', '[[1, 2, 3]]', WIDTH],
    ['plain', 'pd.DataFrame([[1, 2], [3, 4]])', [21, 43]],
    ['plain', 'pd.DataFrame([[1, 2]]).iloc[0]', [21]],
    ['plain', 'pd.DataFrame({"flow rate": [2, 4], "mass": [1, 3]}, index=[7, 5])', [21, 43]],
    ['plain', 'pd.DataFrame({"flow rate": [], "mass": []})', []],
    ['plain', '[row for _, row in pd.DataFrame({"flow rate": [2, 4], "mass": [1, 3]}).iterrows()]', [21, 43]],
    ['plain', 'list(pd.DataFrame({"flow_rate": [2, 4], "mass": [1, 3]}).itertuples())', [21, 43]],
    ['plain', '{"flow rate": np.array([2, 4]), "mass": 1}', [21, 41]],
    ['plain', '{"flow rate": [2, 4, 6], "mass": [1, 3]}', 'The columns differ in length.'],
    ['signs', '{"a+b": 2, "a-b": 1}', [21]],
    ['single', '[10, 12]', [10, 12]],
    ['single', '10', [10]],
    ['single', 'pd.Series([10, 12], index=[5, 3])', [10, 12]],
    ['single', 'pd.Series([10, 12], index=["a", "b"], name="x")', [10, 12]],
    ['single', 'pd.Series({"y": 10, "x": 12})', [12]],
  ],
  r: [
    ['plain', 'c(1, 2)', [21]],
    ['plain', 'c(1, 2, 3)', WIDTH],
    ['plain', 'x = rbind(a = c(1, 2), b = c(3, 4))', [21, 43]],
    ['plain', 'as.data.frame(rbind(c(1, 2)))', [21]],
    ['plain', 'expand.grid(c(1, 3), 2)', [21, 23]],
    ['plain', 'unname(data.frame(u = 1, v = 2))', [21]],
    ['plain', 'data.frame(flow.rate = 2, mass = 1)[0, ]', []],
    ['plain', 'data.frame(flow.rate = factor(c(2, 4)), mass = 1)', [21, 41]],
    ['plain', 'list(flow.rate = c(2, 4), mass = 1)', [21, 41]],
    ['plain', 'list(flow.rate = c(2, 4, 6, 8), mass = c(1, 3))', 'The columns differ in length.'],
    ['plain', 'list(c(1, 2), c(3, 4))', 'A list of columns needs their names.'],
    ['signs', `read.csv(text = ${csv(['a+b', 'a-b'])})`, UNCLEAR],
    ['signs', `read.csv(text = ${csv(['a+b', 'a-b'])}, check.names = FALSE)`, [21]],
    ['single', 'c(10, 12)', [10, 12]],
    ['single', 'c(y = 10, x = 12)', [12]],
    ['plain', 'lm(y ~ x, list(x = 1:3, y = c(2, 4, 6))), data.frame(x = 9)', [expect.closeTo(18)]],
    ['plain', 'newdata = data.frame(x = 9), object = lm(y ~ x, list(x = 1:3, y = 1:3))', [expect.closeTo(9)]],
    ['plain', 'lm(y ~ 1, list(y = c(1, 3)))', [expect.closeTo(2), expect.closeTo(2)]],
  ],
  matlab: [
    ['plain', '[1; 2]', [21]],
    ['plain', 'int32([1, 2; 3, 4])', [21, 43]],
    ['plain', '[1, 2, 3]', WIDTH],
    ['plain', 'zeros(0, 2)', []],
    ['plain', "struct('flowRate', {2, 4}, 'mass', {1, 3})", [21, 43]],
    ['plain', "struct('flowRate', [2, 4], 'mass', 1)", [21, 41]],
    ['plain', "struct('flowRate', [2, 4, 6], 'mass', [1, 3])", 'The columns differ in length.'],
    ['signs', "struct('a_b', 2, 'a_b_1', 1)", UNCLEAR],
    ['single', '[10, 12]', [10, 12]],
  ],
  typescript: [
    ['plain', '[[1, 2, 3]]', WIDTH],
    ['plain', '[1, 2]', WIDTH],
    ['plain', '[new Float64Array([1, 2])]', [21]],
    ['plain', '[]', []],
  ],
};

test.each(Object.keys(HOLDERS))('%s matches named columns, and refuses names that do not match', (language) => {
  const named = HEADERS.flatMap(([key, names, outcome]) =>
    HOLDERS[language].map((hold) => [key, hold(names), outcome]),
  );
  const cases = [...named, ...OWN[language]];
  const outcomes = predictIn(
    language,
    cases.map(([key, x]) => ({ code: exportCode(MODELS[key], language), x })),
  );
  expect(cases.map(([key, x], k) => [key, x, outcomes[k]])).toEqual(cases);
});
