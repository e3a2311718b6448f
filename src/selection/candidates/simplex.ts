import { clamp, dot, range, sum } from '../../numerics/vectors';

const SMALLEST_WEIGHT = 0.03;

/** Minimises νᵀAν over ν ≥ 0 with Σν = 1, by moving weight between two entries at a time. */
export function simplexMinimum(a: number[][]): number[] {
  const weights = a.map((_, t) => Number(t === 0));
  const pairs = range(a.length).flatMap((s) => range(s).map((t) => [s, t]));
  for (let sweep = 0; sweep < 200; sweep++) {
    for (const [s, t] of pairs) {
      const curvature = a[s][s] + a[t][t] - 2 * a[s][t];
      const moved =
        curvature > 0 ? clamp((dot(a[t], weights) - dot(a[s], weights)) / curvature, -weights[s], weights[t]) : 0;
      weights[s] += moved;
      weights[t] -= moved;
    }
  }
  return weights;
}

/** The weights that are worth keeping, heaviest first, in whole per cent that sum to 1. */
export function wholePercents(weights: number[]): { index: number; weight: number }[] {
  const kept = range(weights.length)
    .filter((t) => weights[t] >= SMALLEST_WEIGHT)
    .sort((s, t) => weights[t] - weights[s]);
  const percents = kept.map((t) => Math.round((100 * weights[t]) / sum(kept.map((s) => weights[s]))));
  percents[0] += 100 - sum(percents);
  return kept.map((index, k) => ({ index, weight: percents[k] / 100 }));
}
