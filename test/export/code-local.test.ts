import { describe, expect, test } from 'vitest';
import { exportCode } from '../../src/export/code';
import { LANGUAGES } from '../../src/export/languages';
import { numberCoordinates } from '../../src/model/coordinates';
import { pointsFrom } from '../../src/numerics/points';
import { evaluateFormula } from '../../src/predictors/evaluate-formula';
import { sobolRows } from '../support/designs';
import { predictIn } from './interpreters';
import { input, model, radial } from './models';

const INPUTS = [input('east'), input('north')];
/** A grid, where many rows are equally far from a point, and every fifth is repeated. */
const GRID = Array.from({ length: 144 }, (_, i) => [Math.floor(i / 12) / 11, (i % 12) / 11]).flatMap((row, i) =>
  i % 5 ? [row] : [row, row],
);
/** Survey lines, along which no neighbour shows the slope across them. */
const LINES = Array.from({ length: 80 }, (_, i) => [Math.floor(i / 40), (i % 40) / 39]);
const X = [GRID[40], GRID[0], [0.5, 0.5], [3 / 11, 0.5], [-0.3, 1.4], ...sobolRows(5, 2, 1).map((u) => [...u])];

function local(rows, trend, neighbours) {
  const term = {
    kind: 'local',
    parts: [
      { basis: 'matern32', weight: 2, scale: [3, 5] },
      { basis: 'matern32', weight: 0.5, scale: [0, 2] },
    ],
    noise: 0.05,
    trend,
    metric: [1, rows === GRID ? 1 : 0.7],
    neighbours,
    values: rows.map(([east, north], i) => 10 + Math.sin(5 * east) + north + Math.cos(i * i) / 5),
  };
  const coordinates = numberCoordinates(INPUTS.map(() => [0, 1]));
  const scale = { strength: 1, low: 9, high: 12 };
  return model(INPUTS, rows, [], { formula: { members: [{ weight: 1, coordinates, terms: [term], scale }] } });
}

const FEW = GRID.map((_, i) => (i % 50 === 7 ? i : 0));
const SUBSET = model(INPUTS, GRID, [radial('gaussian', [2, 3], FEW)]);
const MODELS = [
  ...['none', 'constant', 'linear'].map((trend) => local(GRID, trend, 10)),
  local(LINES, 'linear', 8),
  local(LINES.slice(0, 5), 'constant', 30),
  local(LINES, 'constant', 1),
  SUBSET,
];

describe.each(Object.keys(LANGUAGES))('%s', (language) => {
  test('kriges from the same nearest rows as the product, with ties, replicates and every trend', () => {
    const jobs = MODELS.map((each) => ({ code: exportCode(each, language), x: X }));
    expect(predictIn(language, jobs)).toEqual(
      MODELS.map(({ formula, rows }) =>
        Array.from(evaluateFormula(formula, pointsFrom(rows), pointsFrom(X)), (value) => expect.closeTo(value, 9)),
      ),
    );
  });

  test('leaves out the rows that a subset does not use', () => {
    const code = exportCode(SUBSET, language);
    expect([57, 59].map((row) => code.includes(GRID[row].join(', ')))).toEqual([true, false]);
  });
});
