import type { Estimator } from '../model/names';
import { variance } from '../numerics/vectors';
import type { Candidate } from './candidates/candidate';
import type { Placing } from './contest';
import { noiseVariance } from './noise';
import type { Standing } from './race';
import type { Judging } from './score';
import type { RankedPredictor } from './summaries';
import { doubtOf, intervalOf, isTied } from './uncertainty';

/** A row of the result, with the work behind it. */
export interface Ranked extends Standing {
  row: RankedPredictor;
}

/** How a predictor is named in a result. */
export type Namer = (candidate: Candidate) => Pick<Candidate, 'label' | 'details'>;

/** `placings` have the winner first. */
export function rank(placings: Placing[], judging: Judging, rankBy: Estimator, nameOf: Namer): Ranked[] {
  const responseVariance = variance(judging.sample.y);
  const [winner] = placings;
  const noise = noiseVariance(winner, judging, rankBy);
  const winnersDoubt = doubtOf(winner.score, judging.groups);
  const names = distinctNames(placings, nameOf);

  return placings.map(({ estimate, ...standing }, place) => {
    const { candidate, score, values } = standing;
    const { id, spec, parts } = candidate;
    const members = parts?.map((part, t) => ({
      id: part.id,
      ...(names.get(part.id) ?? nameOf(part)),
      weight: spec.family === 'mixture' ? spec.weights[t] : 1,
    }));
    const row: RankedPredictor = {
      id,
      ...(names.get(id) ?? nameOf(candidate)),
      group: candidate.group,
      predictor: spec,
      ...(members && { members }),
      ...values,
      estimate,
      interval: intervalOf(estimate, score, judging.groups),
      rmse: Math.sqrt(estimate),
      q2: 1 - estimate / responseVariance,
      ...(noise > 0 && { noiseShare: Math.min(noise / estimate, 1) }),
      tied: place > 0 && isTied(estimate, winner.estimate, winnersDoubt),
      sites: score.sites,
      ...(score.jitter > 0 && { jitter: score.jitter }),
    };
    return { ...standing, row };
  });
}

/** By id. A label that recurs is numbered. */
function distinctNames(placings: Placing[], nameOf: Namer): Map<string, ReturnType<Namer>> {
  const seen = new Map<string, number>();
  return new Map(
    placings.map(({ candidate }) => {
      const { label, details } = nameOf(candidate);
      const repeats = (seen.get(label) ?? 0) + 1;
      seen.set(label, repeats);
      return [candidate.id, { label: repeats > 1 ? `${label} (${repeats})` : label, ...(details && { details }) }];
    }),
  );
}
