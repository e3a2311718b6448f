import { termCount } from '../../model/legendre';
import type { Sample } from '../../model/sample';
import { matrixBytes, task } from '../../numerics/task';
import type { Recipe } from '../../predictors/recipe';
import { arrange } from './arrangement';
import { rowsToFit } from './fitted-rows';
import { localVariances } from './map';
import { errorVariances, residualVariances, sumPatches } from './moments';
import { residualsAt } from './residuals';

/** A few copies of the rows, and the predictor's own matrices. */
export function sparseBytes({ sample: { rows }, recipe }: { sample: Sample; recipe?: Recipe }): number {
  const copies = 4 * rows.values.byteLength;
  if (recipe?.family === 'subset-kriging') return copies + matrixBytes(Math.min(recipe.rows, rows.count), 1);
  return copies + 32 * rows.count * termsOf(recipe);
}

/** How many terms a polynomial has; 0 for any other predictor. */
export function termsOf(recipe?: Recipe): number {
  if (recipe?.family === 'polynomial') return termCount(recipe.coordinates.length, recipe.degree);
  return recipe?.family === 'bayesian-polynomial' ? recipe.terms.length : 0;
}

export const LARGE_TASKS = {
  rowsToFit: task(rowsToFit, sparseBytes),
  arrange: task(arrange, sparseBytes),
  residualsAt: task(residualsAt, sparseBytes),
  residualVariances: task(residualVariances, ({ sample }) => sparseBytes({ sample })),
  errorVariances: task(errorVariances, ({ sample }) => sparseBytes({ sample })),
  sumPatches: task(sumPatches, ({ sample }) => sparseBytes({ sample })),
  localVariances: task(localVariances, () => 0),
};
