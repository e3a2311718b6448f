import { countOf } from '../../messages/format-number';
import type { Estimator } from '../../model/names';
import { isNumericalError } from '../../numerics/numerical-error';
import { isLargeRecipe, type LinearRecipe } from '../../predictors/recipe';
import type { Candidate } from '../candidates/candidate';
import type { ContestResult, Placing } from '../contest';
import type { Ranked } from '../ranking';
import { sparseScore, type SparseRequest } from './score';
import { termsOf } from './tasks';

/** Rows times terms, of a polynomial that memory can hold. */
const MOST_POLYNOMIAL_ENTRIES = 2e7;

export async function placingsOf(
  candidates: Candidate[],
  request: SparseRequest,
  rankBy: Estimator,
): Promise<ContestResult> {
  const outcomes = await Promise.all(
    candidates.map(async (candidate): Promise<Placing | ContestResult['failures'][number]> => {
      const reason = whyNotSparse(candidate, request.sample.rows.count);
      if (reason) return { candidate, reason };
      try {
        const score = await sparseScore(candidate.recipe as LinearRecipe, request);
        const { values } = score;
        return { candidate, score, values, honest: values[rankBy], estimate: values[rankBy] };
      } catch (error) {
        if (isNumericalError(error)) return { candidate, reason: error.message };
        throw error;
      }
    }),
  );
  return {
    placings: outcomes.filter((each) => 'score' in each).sort((a, b) => a.estimate - b.estimate),
    failures: outcomes.filter((each) => 'reason' in each),
  };
}

function whyNotSparse({ recipe }: Candidate, rows: number): string | undefined {
  if (isLargeRecipe(recipe)) return undefined;
  const terms = termsOf(recipe);
  if (terms === 0) return 'it has no sparse form, which a large table needs ("local-kriging" has one)';
  return terms * rows > MOST_POLYNOMIAL_ENTRIES
    ? `${countOf(terms, 'term')} are too many for so large a table`
    : undefined;
}

/** In the logarithm: the least doubt about the assumed model, and the share of its correction of LOO that may be wrong. */
const LEAST_DOUBT = 0.1;
const DOUBTED_CORRECTION = 0.3;

/** More rows narrow an interval, but leave the doubt about the assumed model. */
export function widened(ranked: Ranked): Ranked {
  const { estimate, loo, interval } = ranked.row;
  const doubt = LEAST_DOUBT + DOUBTED_CORRECTION * Math.min(Math.abs(Math.log(estimate / loo || 1)), 3);
  const [below, above] = interval.map((end) => Math.hypot(Math.log(end / estimate || 1), doubt));
  return { ...ranked, row: { ...ranked.row, interval: [estimate * Math.exp(-below), estimate * Math.exp(above)] } };
}
