import { describe, expect, it } from 'vitest';
import { pointsFrom } from '../../src/numerics/points';
import { withScratch } from '../../src/numerics/routines';
import { evaluateFormula } from '../../src/predictors/evaluate-formula';
import { fitSubset } from '../../src/predictors/subset-kriging';
import { Surrogate, formulaOf } from '../../src/predictors/surrogate';
import { recipeOf, type BuiltInSpec } from '../../src/selection/candidates/recipe-of';
import type { LinearRecipe } from '../../src/predictors/recipe';
import { modelOf } from '../../src/study/translate';
import { expectClose } from '../support/close';
import { makeDesign, normalDraws } from '../support/designs';
import { krigingWeights } from '../support/literal';
import { frameFor, sampleOf } from '../support/models';

const settings = makeDesign('random', 30, 2, 1);
const rows = settings.flatMap((setting, s) => Array.from({ length: 1 + (s % 3) }, () => setting));
const y = rows.map(normalDraws(2));
const sites = makeDesign('random', 7, 2, 3);
const [sample, frame] = [sampleOf(rows, y), frameFor(rows, y)];

const predictions = (spec: BuiltInSpec) =>
  evaluateFormula(formulaOf({ sample, recipe: recipeOf(spec, frame) }), sample.rows, pointsFrom(sites));
const residuals = (spec: BuiltInSpec) =>
  withScratch(() => new Surrogate(sample, recipeOf(spec, frame) as LinearRecipe).residuals());

describe.each(['none', 'constant', 'linear'] as const)('with replicates and the trend %s', (trend) => {
  const plain = { kernel: 'matern32' as const, theta: 3, shape: [1, 2], trend, nugget: 0.1 };
  const rich = { ...plain, bends: [1, -2], additive: { weights: [0.5, 2], shape: [3, 1] } };
  const literal = (kept: number[], at: number[][]) => {
    const w = krigingWeights(
      plain,
      kept.map((i) => rows[i]),
      at,
    );
    return at.map((_, k) => kept.reduce((sum, i, place) => sum + w.get(place, k) * y[i], 0));
  };

  it('kriging from every neighbour, or from a subset of every row, is kriging', () => {
    const whole = { family: 'kriging' as const, ...rich };
    const local = { ...rich, family: 'local-kriging' as const, neighbours: 30 };
    expectClose(predictions(local), predictions(whole), 1e-9);
    expectClose(residuals(local), residuals(whole), 1e-9);
    expectClose(predictions({ ...whole, rows: 30 }), predictions(whole), 1e-9);
  });

  it('kriging from a subset equals real fits to its rows, with each setting left out too', () => {
    const { used, leftOut } = fitSubset(sample.rows, sample.y, { ...modelOf(plain, frame), rows: 12 }, true);
    const rowsOf = (kept: number[]) => [...rows.keys()].filter((i) => kept.includes(settings.indexOf(rows[i])));
    expect(used).toHaveLength(12);
    expectClose(predictions({ family: 'kriging', ...plain, rows: 12 }), literal(rowsOf(used), sites), 1e-9);
    const refitted = used.map((s) => literal(rowsOf(used.filter((other) => other !== s)), [settings[s]])[0]);
    expectClose(leftOut!.predictions, refitted, 1e-9);
  });
});
