import type { SimplePredictorSpec } from '../../study/model-types';
import type { Design } from '../../dataset/design';
import { clamp, dot, multiplied, range, sum } from '../../numerics/vectors';
import type { Standing } from '../race';
import { candidateOf, type Candidate } from './candidate';

/** How many predictors a mixture may draw on, unless a study says otherwise. */
export const DEFAULT_LEADING = 4;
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

/**
 * The paper's optimal mixture: its residuals are Eᵀν, so its estimate is νᵀ(EΓEᵀ)ν, with Γ the leader's weights γ.
 * Both γ and ν are kept non-negative. It draws on the best predictor of each of the leading groups, then on the rest.
 * `ranked` has the best first.
 */
export function optimalMixture(id: string, ranked: Standing[], leading: number, design: Design): Candidate | undefined {
  const simple = ranked.filter(({ candidate: { spec } }) =>
    spec.family === 'kriging' ? !spec.responseBend : !['mixture', 'external'].includes(spec.family),
  );
  const heads = simple.filter(
    (standing) => simple.find(({ candidate }) => candidate.group === standing.candidate.group) === standing,
  );
  const parts = [...new Set([...heads, ...simple])].slice(0, leading);
  if (parts.length === 0) return undefined;

  const gamma = parts[0].score.gamma.map((weight) => Math.max(weight, 0));
  const weights = simplexMinimum(
    parts.map((s) => parts.map((t) => dot(multiplied(gamma, s.score.residuals), t.score.residuals))),
  );
  const kept = range(parts.length)
    .filter((t) => weights[t] >= SMALLEST_WEIGHT)
    .sort((s, t) => weights[t] - weights[s]);
  const percents = kept.map((t) => Math.round((100 * weights[t]) / sum(kept.map((s) => weights[s]))));
  percents[0] += 100 - sum(percents);
  const components = kept.map((t) => parts[t].candidate.spec as SimplePredictorSpec);
  return candidateOf(
    id,
    { family: 'mixture', components, weights: percents.map((percent) => percent / 100) },
    design,
    kept.flatMap((t) => parts[t].candidate.fits),
  );
}
