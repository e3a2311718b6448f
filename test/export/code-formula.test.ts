import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { scaleValue } from '../../src/dataset/scaling';
import { readValue } from '../../src/dataset/spelling';
import { exportCode } from '../../src/export/code';
import { LANGUAGES } from '../../src/export/languages';
import { globeCoordinates, levelCoordinates, numberCoordinates, withBends } from '../../src/model/coordinates';
import { pointsFrom } from '../../src/numerics/points';
import { evaluateFormula } from '../../src/predictors/evaluate-formula';
import { sobolRows } from '../support/designs';
import { predictIn } from './interpreters';
import { input, model, plane, radial } from './models';

const ALLOYS = ['304', "bronze, 'leaded'", 'Stahl ä'];
const INPUTS = [
  input('load [kN]', { unit: 'kN', offset: 20, span: 50 }),
  input('rate', { transform: 'log', offset: -3, span: 4 }),
  input('day', { kind: 'date', offset: 19_700, span: 200 }),
  input('shift', { kind: 'date', clock: 'time' }),
  input('alloy', { kind: 'category', labels: ALLOYS }),
  input('cooled', { kind: 'switch', labels: ['no', 'yes'] }),
  input('lon', { circle: { from: 0, written: -180 }, offset: 170, span: 30 }),
  input('lat', { offset: -20, span: 25 }),
];
const angle = (j) => ({ input: j, offset: (INPUTS[j].offset * Math.PI) / 180, span: (INPUTS[j].span * Math.PI) / 180 });
const COORDINATES = [
  ...numberCoordinates([0, 0.1, 0, 0].map((low) => [low, 0.9])),
  ...levelCoordinates(4, 3),
  ...levelCoordinates(5, 2),
  ...globeCoordinates(angle(6), angle(7)),
];
const ROWS = sobolRows(12, 8, 1).map((u, i) => Object.assign([...u], { 4: i % 3, 5: i % 2 }));

function member(weight, basis, strengths, scale) {
  const parts = [undefined, ...INPUTS.keys()].map((own, k) => ({
    basis: k === 2 ? 'matern12' : basis,
    weight: 1 / (k + 1),
    scale: COORDINATES.map((each, j) => (own === undefined || each.input === own ? 0.2 + j / 9 : 0)),
  }));
  const all = (value) => COORDINATES.map(() => value);
  const trend = {
    centre: all(0.5),
    halfWidth: all(2),
    degrees: [all(0), all(0).with(0, 1)],
    coefficients: [weight, 3],
  };
  const terms = [
    { kind: 'radial', parts, coefficients: ROWS.map((_, i) => Math.sin(i * i + weight)) },
    { kind: 'legendre', ...trend },
  ];
  return { weight, coordinates: withBends(COORDINATES, strengths), terms, scale };
}

const MEMBERS = [
  member(0.5, 'matern52', [2, -1.5, 0.3, 0], { strength: 2.5, low: -1, high: 1 }),
  member(0.3, 'gaussian', [-3, 4, 0, 1e-9], { strength: -1.5, low: 0, high: 2 }),
  member(0.2, 'matern32', [0, 0, 0, 0]),
];
const BLEND = model(INPUTS, ROWS, [], { formula: { members: MEMBERS } });
const LIMITED = {
  ...BLEND,
  response: { name: 'wear [µm]', transform: 'log' },
  formula: { members: MEMBERS, limits: [-2, 3] },
};

/** Within the rows' range, and far past both of its ends. */
const X = sobolRows(24, 3, 2).map(([a, b, c], i) => [
  i % 2 ? 20 + 50 * a : 700 * a - 300,
  Math.exp(12 * b - 7),
  `${2022 + (i % 4)}-0${1 + (i % 9)}-15`,
  `${i}:30`,
  ALLOYS[i % 3],
  i % 5 < 2 ? 'yes' : 'no',
  [175, -170, 190, 535][i % 4] + c,
  40 * c - 25,
]);

function expected({ inputs, formula, response }) {
  const sites = X.map((row) => inputs.map((each, j) => scaleValue(each, readValue(each, row[j]))));
  const values = [...evaluateFormula(formula, pointsFrom(ROWS), pointsFrom(sites))];
  return response.transform ? values.map(Math.exp) : values;
}

const near = (values) => values.map((value) => expect.closeTo(value, 9));

/** Its inputs come in another order, one is new, and its rows lack a label. */
const OTHER = plane([input('extra'), input('alloy', { kind: 'category', labels: ALLOYS.slice(1) })], {
  response: { name: '__proto__' },
});
const PICK = {
  python: (x) => `np.concatenate([predict(${JSON.stringify(x)})[name] for name in ["y", "wear [µm]", "__proto__"]])`,
  r: (x) => `unlist(predict(list(${JSON.stringify(x[0]).slice(1, -1)}))[c("y", "wear [µm]", "__proto__")])`,
  matlab: (x) => `predict({${JSON.stringify(x[0]).slice(1, -1)}})`,
  typescript: (x) => `["y", "wear [µm]", "__proto__"].flatMap((name) => predict(${JSON.stringify(x)})[name])`,
};

describe.each(Object.keys(LANGUAGES))('%s', (language) => {
  test('evaluates a blend of bent and additive members on every kind of input, alone or with other responses', () => {
    const [blend, limited] = [expected(BLEND), expected(LIMITED)];
    expect([Math.min(...limited), Math.max(...limited)]).toEqual(near([Math.exp(-2), Math.exp(3)]));
    const jobs = [
      { code: exportCode(BLEND, language), x: X },
      { code: exportCode(LIMITED, language), x: X },
      { code: exportCode([BLEND, LIMITED, OTHER], language), call: PICK[language]([[...X[5], 7]]) },
    ];
    expect(predictIn(language, jobs)).toEqual([near(blend), near(limited), near([blend[5], limited[5], 17])]);
  });

  test('writes the rows once for all members and responses', () => {
    expect(exportCode([BLEND, LIMITED], language).split(ROWS[3].join(', '))).toHaveLength(2);
  });
});

test('the TypeScript compiles under the settings of tsc --init, and under those of older versions', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-tsc-'));
  const tsc = (...args) =>
    execFileSync(process.execPath, [path.resolve('node_modules/typescript/bin/tsc'), ...args], {
      cwd: folder,
      encoding: 'utf8',
    });
  const terms = [
    ...['thin-plate', 'cubic', 'inverse-multiquadric'].map((basis) => radial(basis, [1], [1])),
    { kind: 'shepard', power: 2, values: [1] },
  ];
  const local = { ...terms[0], kind: 'local', values: [1], metric: [1], neighbours: 1, noise: 1, trend: 'linear' };
  try {
    fs.writeFileSync(path.join(folder, 'package.json'), '{ "type": "module" }');
    fs.writeFileSync(path.join(folder, 'all.ts'), exportCode([BLEND, LIMITED, OTHER], 'typescript'));
    fs.writeFileSync(path.join(folder, 'one.ts'), exportCode(model([input('x')], [[0]], terms), 'typescript'));
    fs.writeFileSync(path.join(folder, 'local.ts'), exportCode(model([input('x')], [[0]], [local]), 'typescript'));
    tsc('--init');
    expect(tsc('--noEmit')).toBe('');
    expect(tsc('--noEmit', '--target', 'es2016', '--lib', 'es2016', '--noUnusedLocals')).toBe('');
  } catch (error) {
    throw new Error(error.stdout || error.message, { cause: error });
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}, 120_000);
