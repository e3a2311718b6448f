import { describe, expect, test } from 'vitest';
import { exportCode } from '../../src/export/code';
import { LANGUAGES } from '../../src/export/languages';
import { predictIn } from './interpreters';
import { input, model, plane, radial } from './models';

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
  [model([input('x', { offset: 1e20, span: 2e20 })], [[0]], [radial('cubic', [2], [3])]), [[3e20]], [24]],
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

  test('is ASCII, whatever the names', () => {
    for (const [exported] of CASES) expect(exportCode(exported, language)).toMatch(/^[ -~\n]+$/);
  });
});
