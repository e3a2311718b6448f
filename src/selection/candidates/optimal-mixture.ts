import { isKriging, type SimplePredictorSpec } from '../../study/model-types';
import type { Design } from '../../dataset/design';
import { dot, multiplied } from '../../numerics/vectors';
import type { Standing } from '../race';
import { candidateOf, type Candidate } from './candidate';
import { simplexMinimum, wholePercents } from './simplex';

/** How many predictors a mixture may draw on, unless a study says otherwise. */
export const DEFAULT_LEADING = 4;

/**
 * The paper's optimal mixture: its residuals are Eᵀν, so its estimate is νᵀ(EΓEᵀ)ν, with Γ the leader's weights γ.
 * Both γ and ν are kept non-negative. It draws on the best predictor of each of the leading groups, then on the rest.
 * `ranked` has the best first.
 */
export function optimalMixture(id: string, ranked: Standing[], leading: number, design: Design): Candidate | undefined {
  const simple = ranked.filter(({ candidate: { spec } }) =>
    isKriging(spec) ? !spec.responseBend : !['mixture', 'external'].includes(spec.family),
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
  const kept = wholePercents(weights);
  const chosen = kept.map(({ index }) => parts[index].candidate);
  const components = chosen.map(({ spec }) => spec as SimplePredictorSpec);
  const spec = { family: 'mixture' as const, components, weights: kept.map(({ weight }) => weight) };
  const fits = chosen.flatMap((part) => part.fits);
  return { ...candidateOf(id, spec, design, fits), parts: chosen, mayVote: false };
}
