import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { buildSchema } from '../../scripts/build-schema';
import { parseStudy } from '../../src/study/parse';
import { refusal, utf16 } from '../support/tables';

const parse = (content, overrides) => parseStudy({ name: 'runs.ise.json', content }, overrides);
const faultOf = (settings) => refusal(() => parse(JSON.stringify({ version: 1, ...settings })));
const kriging = (keys) => ({ predictors: [{ family: 'kriging', ...keys }] });

test('every key is kept', () => {
  const study = {
    version: 1,
    inputs: ['a', 'b'],
    response: 'y',
    join: ['out.dat'],
    format: { separator: '\t', decimal: ',', encoding: 'latin1', headerRow: 0, missing: [-999, 'x'], sheet: 2 },
    transform: { y: 'log' },
    scaling: 'common',
    domain: { bounds: { a: [0, 1] }, distributions: { b: { type: 'log-normal', logMean: 0, logSd: 1 } }, size: 512 },
    search: { families: ['kriging'], kernels: ['gaussian'], theta: [1, 2] },
    predictors: [
      {
        family: 'kriging',
        kernel: ['matern32'],
        theta: { from: 1, to: 9, steps: 3, spacing: 'log' },
        shape: 'fitted',
        trend: 'none',
        nugget: [0, 0.1],
      },
      { family: 'bayesian-polynomial', terms: [[0, 1]], priorVariance: 1, decay: 2, noise: 0.1 },
      {
        family: 'mixture',
        components: [
          { family: 'spline', kind: 'cubic', shape: [1, 2] },
          { family: 'idw', power: 2 },
        ],
        weights: [1, 3],
      },
      { family: 'optimal-mixture', leading: 3 },
      { family: 'external', name: 'mine', weights: 'w.csv', residuals: 'r.csv' },
    ],
    assumed: {
      trend: 'linear',
      mixture: [{ kernel: 'matern12', theta: 'loo', nugget: 'fitted', weight: 1 }],
      iterate: true,
    },
    rankBy: 'blp',
    shrinkage: 0,
    integration: 'full',
    test: 'held.csv',
  };
  expect(parse(JSON.stringify({ $schema: 'x', ...study }))).toEqual(study);
});

test('comments, trailing commas and byte-order marks are fine', () => {
  const text = '// mine\n{ "version": 1, /* é */ "response": "é", }';
  for (const content of [text, `\ufeff${text}`, Buffer.from(`\ufeff${text}`), utf16(text)])
    expect(parse(content)).toEqual({ version: 1, response: 'é' });
});

test('overrides replace and remove keys, and are checked', async () => {
  expect(parseStudy(undefined)).toEqual({ version: 1 });
  const text = '{ "version": 1, "response": "y", "rankBy": "loo", "test": "t.csv", "scaling": "none" }';
  expect(parse(text, { response: 'z', rankBy: null, test: undefined })).toEqual({
    version: 1,
    response: 'z',
    scaling: 'none',
  });
  const cause = await refusal(() => parse(text, { rankBy: 'best' }));
  expect([cause.file, cause.message]).toEqual([
    undefined,
    '"rankBy" must be "loo", "blp", "blup" or "stable", not "best".',
  ]);
});

test('a fault is located on its key', async () => {
  const text = '{\r\n  "version": 1,\r\n  "predictors": [{ "family": "idw", "powr": 2 }]\r\n}';
  expect(await refusal(() => parse(text))).toMatchObject({
    file: 'runs.ise.json',
    line: 3,
    column: 37,
    endColumn: 43,
    message: '"predictors[0].powr" is not a known key. The keys here are "family" and "power".',
  });
});

test.each([
  ['', 'A study is a JSON object'],
  ['{}', '"version" is missing'],
  ['{ "version": 2, "novel": true }', 'from a newer ISE Lens'],
  ['{ "version": 1 "test": "a" }', 'comma expected'],
  ['{ "version": 1, "test": "C:\\data" }', 'Write paths with /'],
  ['{ "version": 1, "test": "a", "test": "b" }', '"test" is given twice'],
  ['{ "version": 1, "__proto__": {} }', '"__proto__" is not a known key'],
  ['{ "version": 1, "shrinkage": 1e999 }', 'not Infinity'],
])('%j is refused', async (text, words) => expect((await refusal(() => parse(text))).message).toContain(words));

test.each([
  [{ predictors: [{ family: 'forest' }] }, /family" must be "kriging", .* or "external", not "forest"/],
  [{ predictors: [{}] }, /family" is missing/],
  [{ predictors: ['mean'] }, /must be an object with a "family"/],
  [kriging({ theta: 0 }), /theta" must be a number above 0/],
  [kriging({ theta: 'auto' }), /a number above 0, or a list .*, or "fitted", not "auto"/],
  [kriging({ theta: [1, -2] }), /theta\[1\]" must be a number above 0, not -2/],
  [kriging({ theta: { from: 1, to: 2, steps: 1e9 } }), /steps" must be a whole number from 1 to 2000/],
  [kriging({ theta: { from: 1, to: 2, step: 3 } }), /steps" is missing/],
  [kriging({ theta: { from: 2, to: 1, steps: 3 } }), /"from" below "to"/],
  [kriging({ nugget: -1 }), /0 or more/],
  [kriging({ nugget: { from: 0, to: 1, steps: 3, spacing: 'log' } }), /above 0 with "log"/],
  [kriging({ theta: { from: 1, to: 2, steps: 1001 }, nugget: [0, 1] }), /2,002 predictors; the limit is 2,000/],
  [{ search: { theta: { from: 1, to: 2, steps: 1001 }, kernels: ['gaussian', 'matern12'] } }, /2,002 predictors/],
  [{ predictors: [{ family: 'polynomial', degree: 1.5 }] }, /whole number/],
  [{ predictors: [{ family: 'mixture', components: [{ family: 'idw', power: [1, 2] }] }] }, /one predictor/],
  [
    { predictors: [{ family: 'mixture', components: [{ family: 'mean' }], weights: [1, 2] }] },
    /2 weights for 1 component/,
  ],
  [{ assumed: { mixture: [{ weight: 1 }, {}] } }, /every kernel, or to none/],
  [{ domain: { bounds: { a: [1, 1] } } }, /low end below its high end/],
  [{ domain: { bounds: { a: [1] } } }, /a pair \[low, high\]/],
  [{ domain: { file: 's.csv', size: 10 } }, /cannot go with "file"/],
  [{ domain: { hull: true, bounds: { a: [0, 1] } } }, /cannot go with "hull"/],
  [{ domain: { weight: 'w' } }, /needs a "file"/],
  [{ domain: { size: 1e9 } }, /from 1 to 1000000/],
  [{ domain: { distributions: { a: { type: 'log-uniform', low: 0, high: 1 } } } }, /above 0/],
  [{ format: { encoding: 'klingon' } }, /not a known encoding/],
  [{ format: { separator: ';;' } }, /one character/],
  [{ inputs: ['a', 'a'] }, /repeats "a"/],
])('%j is refused', async (settings, words) => expect((await faultOf(settings)).message).toMatch(words));

test('the JSON Schema describes every key and allows no other', () => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-schema-'));
  buildSchema(folder);
  const objects = [];
  const schema = JSON.parse(fs.readFileSync(path.join(folder, 'study.schema.json'), 'utf8'), (_, value) => {
    if (value?.properties) objects.push(value);
    return value;
  });
  fs.rmSync(folder, { recursive: true });
  expect(schema).toMatchObject({
    $schema: expect.stringContaining('draft-07'),
    allowComments: true,
    required: ['version'],
  });
  expect(objects.length).toBeGreaterThan(15);
  for (const { properties, additionalProperties } of objects) {
    expect([additionalProperties, Object.keys(properties).filter((key) => !properties[key].description)]).toEqual([
      false,
      [],
    ]);
  }
});
