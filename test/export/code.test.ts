import { describe, expect, test } from 'vitest';
import { exportCode } from '../../src/export/code';
import { LANGUAGES } from '../../src/export/languages';
import { predictIn } from './interpreters';

const input = (name, more = {}) => ({ name, offset: 0, span: 1, ...more });
const model = (inputs, rows, terms, more = {}) => ({
  label: 'a model',
  dataFile: 'runs.csv',
  inputs,
  response: { name: 'y' },
  rmse: 0.5,
  rows,
  terms,
  ...more,
});
const radial = (basis, scale, coefficients) => ({ kind: 'radial', basis, scale, coefficients });

/** y = a + 10 b */
const plane = (names, more) =>
  model(
    names.map((name) => input(name)),
    [],
    [
      {
        kind: 'legendre',
        centre: [0, 0],
        halfWidth: [1, 1],
        degrees: [
          [1, 0],
          [0, 1],
        ],
        coefficients: [1, 10],
      },
    ],
    more,
  );

const HOSTILE = [
  'a\nprint(1)\rquit()\u2028throw 1',
  '"); stop("\\',
  '\'\'\'""" */ %} `${x}` \0 \ud800 温度 😀',
  '-*- coding: utf-7 -*- +AAo-raise X',
  '{',
];

/** A model, its rows, and their predictions worked out by hand. */
const CASES = [
  [model([input('x', { offset: 10, span: 2 })], [[0]], [radial('cubic', [2], [3])]), [[10], [12], [9]], [0, 24, 3]],
  [model([input('x')], [[0], [1]], [radial('thin-plate', [1], [1, 5])]), [[0], [2]], [0, 4 * Math.LN2]],
  [
    model([input('x')], [[0], [0], [3]], [{ kind: 'shepard', power: 2, values: [1, 2, 12] }]),
    [[0], [1], [1e-200]],
    [1.5, 6 / 2.25, 1.5],
  ],
  [
    model([input('x')], [], [{ kind: 'legendre', centre: [1], halfWidth: [2], degrees: [[3]], coefficients: [16] }]),
    [[2]],
    [-7],
  ],
  [
    model([input('x')], [], [{ kind: 'legendre', centre: [0], halfWidth: [1], degrees: [[0]], coefficients: [-4] }]),
    [[2], [3]],
    [-4, -4],
  ],
  [
    model(
      [input('a'), input('b', { transform: 'log' })],
      [[0, 0]],
      [radial('gaussian', [1, 2], [1]), radial('inverse-multiquadric', [1, 2], [6])],
      {
        response: { name: 'y', transform: 'log' },
      },
    ),
    [[1, Math.E]],
    [Math.exp(Math.exp(-5) + 1)],
  ],
  ...HOSTILE.map((text) => [
    plane([text, 'b'], { label: text, dataFile: text, response: { name: text, unit: text } }),
    [[1, 2]],
    [21],
  ]),
];

describe.each(Object.keys(LANGUAGES))('%s', (language) => {
  test('predicts with one input, one row, logs and any name', () => {
    const predicted = predictIn(
      language,
      CASES.map(([exported, x]) => ({ code: exportCode(exported, language), x })),
    );
    expect(predicted).toEqual(CASES.map(([, , y]) => y.map((value) => expect.closeTo(value, 12))));
  });

  test('holds only the helpers that the model needs', () => {
    const code = exportCode(CASES[0][0], language);
    expect(code).toContain('cubic');
    expect(code).not.toMatch(/legendre|shepard|matern/i);
  });

  test('refuses rows of the wrong width', () => {
    expect(() => predictIn(language, [{ code: exportCode(plane(['a', 'b']), language), x: [[1, 2, 3]] }])).toThrow(
      'needs 2 inputs',
    );
  });
});

test.each([
  ['python', '[1, 2]', '[10, 12]'],
  ['r', 'c(1, 2)', 'c(10, 12)'],
  ['matlab', '[1; 2]', '[10, 12]'],
])('%s takes a plain vector as one row, or as the values of a single input', (language, row, values) => {
  const jobs = [
    { code: exportCode(plane(['a', 'b']), language), x: row },
    { code: exportCode(CASES[0][0], language), x: values },
  ];
  expect(predictIn(language, jobs)).toEqual([[21], [0, 24]]);
});

test("R takes a data frame's columns by name", () => {
  const x = 'data.frame(note = "n", b = 2, `a "1"` = 1, check.names = FALSE)';
  expect(predictIn('r', [{ code: exportCode(plane(['a "1"', 'b']), 'r'), x }])).toEqual([[21]]);
});
