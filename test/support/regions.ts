import type { Dataset, Variable } from '../../src/dataset/dataset';
import { designOf } from '../../src/dataset/design';
import { scaleValue, unscaleValue } from '../../src/dataset/scaling';
import { generatedDomain } from '../../src/domain/generated';
import { strayInputs } from '../../src/domain/strays';
import { toRows } from '../../src/numerics/points';
import { seededRandom } from '../../src/numerics/random';
import { range, sum } from '../../src/numerics/vectors';
import type { DomainEntry } from '../../src/study/domain-types';
import { reviewDesign, rowsWithout } from '../../src/verdict/review';

/** The region and the review of some rows, with no fit. The inputs are a, b, c, …; all values are the user's. */
export function regionOf(x: number[][], entry: DomainEntry = {}, kinds: Partial<Variable>[] = [], latitude?: number) {
  const inputs = x[0].map((_, j) => ({ name: String.fromCharCode(97 + j), ...kinds[j] }));
  const design = designOf({ inputs, x, y: x.map((_, i) => i), response: { name: 'y' } } as Dataset, 'range');
  const strays = strayInputs(design.inputs, design.sample.rows);
  const domain = generatedDomain(entry, design.inputs, rowsWithout(design, strays), { mayGuess: true, latitude });
  const unscaled = (point: number[]) => point.map((value, j) => +unscaleValue(design.inputs[j], value).toFixed(10));
  const scaled = (point: number[]) => point.map((value, j) => scaleValue(design.inputs[j], value));
  return {
    design,
    domain,
    unscaled,
    sites: () => toRows(domain.sites.points).map(unscaled),
    contains: (point: number[]) => domain.contains(scaled(point)),
    settle: (point: number[], held: number[]) => unscaled(domain.settle(scaled(point), held)),
    review: () => reviewDesign(design, domain, strays),
  };
}

/** Even on the simplex, rounded. */
export function mixtures(count: number, parts: number, seed: number, decimals = 12) {
  const random = seededRandom(seed);
  return range(count).map(() => {
    const amounts = range(parts).map(() => -Math.log(random()));
    return amounts.map((amount) => +(amount / sum(amounts)).toFixed(decimals));
  });
}

/** Every combination of the values. */
export function crossed(...values: number[][]) {
  return values.reduce<number[][]>((rows, own) => rows.flatMap((row) => own.map((value) => [...row, value])), [[]]);
}

export const evenly = (count: number) => range(count).map((k) => k / (count - 1));

/** A baseline of 0, and each input moved alone by each step. */
export function star(inputs: number, steps: number[]) {
  const moves = range(inputs).flatMap((j) => steps.map((step) => range(inputs).map((k) => (k === j ? step : 0))));
  return [range(inputs).map(() => 0), ...moves];
}

/** For tests that need a ranking but not a good one. */
export const QUICK = { search: { families: ['kriging', 'mean'], kernels: ['matern52'], bend: false, additive: false } };
