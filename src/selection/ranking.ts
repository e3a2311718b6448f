import type { Estimator } from '../model/names';
import { covariances } from '../model/covariance';
import { sum, variance } from '../numerics/vectors';
import { headline, leadOf, optimismOf, type Correction } from './correction';
import type { Standing } from './race';
import type { RankedPredictor } from './summaries';
import type { Judging } from './score';
import { intervalOf, isTied } from './uncertainty';

/** A row of the result, with the work behind it. */
export interface Ranked extends Standing {
  row: RankedPredictor;
}

/** `standings` have the winner first. */
export function rank(standings: Standing[], judging: Judging, rankBy: Estimator, correction: Correction): Ranked[] {
  const responseVariance = variance(judging.sample.y);
  const corrected = ({ candidate, values }: Standing): number => optimismOf(correction, candidate) * values[rankBy];
  const [winner] = standings;
  const noise = noiseVariance(winner, judging, rankBy);
  const seen = new Map<string, number>();

  return standings.map((standing) => {
    const { candidate, score, values } = standing;
    const estimate = headline(correction, corrected(standing), corrected(winner));
    const repeats = (seen.get(candidate.label) ?? 0) + 1;
    seen.set(candidate.label, repeats);
    const row: RankedPredictor = {
      id: candidate.id,
      label: repeats > 1 ? `${candidate.label} (${repeats})` : candidate.label,
      ...(candidate.details && { details: candidate.details }),
      group: candidate.group,
      predictor: candidate.spec,
      ...values,
      estimate,
      interval: intervalOf(estimate, score, leadOf(correction, corrected(standing))),
      rmse: Math.sqrt(estimate),
      q2: 1 - estimate / responseVariance,
      ...(noise > 0 && { noiseShare: Math.min(noise / estimate, 1) }),
      tied: standing !== winner && isTied(corrected(standing) / corrected(winner) || 1, score, winner.score),
      sites: score.sites,
      ...(score.jitter > 0 && { jitter: score.jitter }),
    };
    return { ...standing, row };
  });
}

/** σ²r. The winner's expected error is σ²J, of which the nugget r is a part. */
function noiseVariance({ score, values }: Standing, { assumed }: Judging, rankBy: Estimator): number {
  const nugget = sum(
    assumed.map(({ weight, variance, process }) => weight * variance * covariances.diagonal(process.covariance).noise),
  );
  const expected = rankBy === 'loo' ? sum(score.variances) / score.variances.length : score.errorVariance;
  return (values[rankBy] * nugget) / expected;
}
