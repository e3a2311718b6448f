import { EigenvalueDecomposition, Matrix, SingularValueDecomposition } from 'ml-matrix';
import { scaleValue, unscaleValue, type ScaledInput } from '../dataset/scaling';
import { dot, leastBy, mean, multiplied, pick, plus, range, shifted, variance } from '../numerics/vectors';
import { snapScaled } from './margins';
import type { Rule } from './rule';
import { distinctRows, pairsOf } from './settings';

/** The inputs that move, times their weights, add up to `total` in the user's units. */
export interface Tie {
  /** The first is computed from the others. */
  inputs: number[];
  weights: number[];
  total: number;
  /** How far the rows are from it at most, as by rounding. */
  slack: number;
}

/** Whole per cents that range over ten points leave half of this share of their variance unexplained. */
export const NEAR_ZERO = 0.02;
/** Any k points lie on a plane in k inputs, so a tie needs this many more to be believed. */
const WITNESSES = 3;
const MOST_CURVED = 6;

export function standardised(column: Float64Array): Float64Array {
  const centred = shifted(column, -mean(column));
  const length = Math.sqrt(dot(centred, centred)) || 1;
  return centred.map((value) => value / length);
}

/** The linear ties among some inputs: the near-zero eigenvalues of their correlations. `values` are the user's. */
export function findTies(values: Float64Array[], among: number[]): Tie[] {
  const count = values[0].length;
  if (among.length < 2 || count < among.length + WITNESSES) return [];
  const columns = among.map((j) => standardised(values[j]));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    new Matrix(columns.map((a) => columns.map((b) => dot(a, b)))),
    { assumeSymmetric: true },
  );
  // Chance alone brings the least eigenvalue down to (1 − √(d/n))².
  const least = NEAR_ZERO * (1 - Math.sqrt(among.length / count)) ** 2;
  const vectors = realEigenvalues.flatMap((value, k) => (value < least ? [eigenvectorMatrix.getColumn(k)] : []));
  return separated(vectors).flatMap(({ vector, pivot }) => {
    const misfit = combined(columns, vector);
    const noise = Math.max(5 * Math.sqrt(dot(misfit, misfit) / (count - among.length)), 1e-7);
    const kept = [pivot, ...range(among.length).filter((k) => k !== pivot && Math.abs(vector[k]) > noise)];
    const inputs = kept.map((k) => among[k]);
    const own = inputs.map((j) => values[j]);
    if (inputs.length < 2 || distinctRows(own).length < inputs.length + WITNESSES) return [];
    const weights = kept.map((k, at) => vector[k] / Math.sqrt(variance(own[at])));
    const sums = combined(own, weights);
    return [{ inputs, weights, total: mean(sums), slack: slackOf(sums, mean(sums)) }];
  });
}

/** Gauss–Jordan elimination, so that each tie has an input of its own, and two mixtures do not mingle. */
function separated(given: number[][]): { vector: Float64Array; pivot: number }[] {
  const vectors: Float64Array[] = given.map((vector) => Float64Array.from(vector));
  const pivots = range(vectors.length).map((k) => {
    const pivot = leastBy(range(vectors[k].length), (j) => -Math.abs(vectors[k][j]));
    const lead = vectors[k][pivot];
    vectors[k] = vectors[k].map((value) => value / lead);
    vectors.forEach((other, at) => at === k || (vectors[at] = plus(other, vectors[k], -other[pivot])));
    return pivot;
  });
  return vectors.map((vector, k) => ({ vector, pivot: pivots[k] }));
}

export function combined(columns: Float64Array[], weights: ArrayLike<number> = columns.map(() => 1)): Float64Array {
  return columns.reduce((total, column, k) => plus(total, column, weights[k]), new Float64Array(columns[0].length));
}

export function slackOf(sums: Float64Array, total: number): number {
  return (
    sums.reduce((most, value) => Math.max(most, Math.abs(value - total)), 0) * 1.001 +
    1e-8 * Math.max(Math.abs(total), 1)
  );
}

export function tieRule({ inputs: own, weights, total, slack }: Tie, inputs: ScaledInput[]): Rule {
  const excess = (point: ArrayLike<number>): number =>
    own.reduce((value, j, k) => value + weights[k] * unscaleValue(inputs[j], point[j]), -total);
  const solve = (point: number[] | Float64Array, k: number): void => {
    const input = inputs[own[k]];
    const value = scaleValue(input, unscaleValue(input, point[own[k]]) - excess(point) / weights[k]);
    if (Number.isFinite(value)) point[own[k]] = snapScaled(input, value);
  };
  const holds = (point: ArrayLike<number>): boolean => Math.abs(excess(point)) <= slack;
  return {
    inputs: own,
    holds,
    draw: (point) => solve(point, 0),
    settle(point, held) {
      const free = own.findIndex((j) => !held.includes(j));
      if (free >= 0 && !holds(point)) solve(point, free);
    },
  };
}

/**
 * Whether a quadratic of the other columns gives one of them, and far better than a plane does, as with a product or a
 * square. Neither a tie nor a hull follows that.
 */
export function hasCurvedTie(all: Float64Array[]): boolean {
  if (all.length < 2 || all.length > MOST_CURVED) return false;
  const rows = distinctRows(all);
  const columns = all.map((column) => standardised(pick(column, rows)));
  const unexplained = (target: Float64Array, terms: Float64Array[]): number => {
    const normal = new SingularValueDecomposition(terms.map((a) => terms.map((b) => dot(a, b))));
    const weights = normal.solve(Matrix.columnVector(terms.map((term) => dot(term, target)))).getColumn(0);
    const misfit = plus(target, combined(terms, weights), -1);
    return (dot(misfit, misfit) * rows.length) / (rows.length - terms.length - 1);
  };
  const termCount = (all.length * (all.length + 1)) / 2;
  if (rows.length < 2 * termCount) return false;
  return columns.some((target, k) => {
    const others = columns.filter((_, at) => at !== k);
    const products = [...others.map((a) => [a, a]), ...pairsOf(others)].map(([a, b]) => standardised(multiplied(a, b)));
    const curved = unexplained(target, [...others, ...products]);
    return curved < NEAR_ZERO / 2 && 4 * curved + 1e-12 < unexplained(target, others);
  });
}
