import type { Problem } from '../../src/data/problem';
import type { Estimator } from '../../src/data/study/types';

/** The default comes first, then plain leave-one-out, which it improves on. */
export const ESTIMATOR_ORDER: Estimator[] = ['stable', 'loo', 'blp', 'blup'];

export const ESTIMATOR_LABELS: Record<Estimator, string> = { stable: 'Stable', loo: 'LOO', blp: 'BLP', blup: 'BLUP' };

export const EXPLANATIONS = {
  stable: 'Stable: BLUP with its weights evened out, so that no predictor wins by luck. It ranks by default.',
  loo: 'Plain leave-one-out: predict each row from the others and average the squared misses. It ignores where the rows lie.',
  blp: 'Best linear predictor: weights each squared leave-one-out miss by what it says about the error over the whole domain.',
  blup: 'Best linear unbiased predictor: like BLP, but constrained to be right on average under the assumed model.',
  rank: 'The place in the ranking. It follows the ranking estimator, before any correction.',
  label: 'A way to predict the response between the rows. Variants of one kind are folded under the leading one.',
  estimate:
    'The error to expect over the domain: the ranking estimator, corrected for the optimism of settings that were fitted to these same rows. The bar is its 90% interval, on a log scale.',
  q2: 'The share of the response’s variance that the predictor explains: 1 is perfect, 0 is no better than the mean.',
  testMse: 'The error measured on the test file. It never affects the ranking.',
  best: 'The lowest value of the ranking estimator, among the predictors that may win.',
  tied: 'The data cannot tell this predictor apart from the best one.',
  noise: 'The part of the squared error that is scatter in the observations, which no predictor can remove.',
  rankBy: 'The estimator that orders the predictors. Stable is the safest choice.',
  scale: 'A typical error is the square root of the integrated squared error (ISE), so it is in the response’s units.',
} as const;

const BY_SEVERITY: Record<Problem['severity'], string> = {
  error: 'Nothing can be estimated until this is put right.',
  warning: 'The ranking was computed, but this may affect how far it can be trusted.',
  info: 'For your information: no action is needed.',
};

/** Why a problem matters. Its own message gives the cause and the next step. */
export function explainProblem({ severity }: Problem): string {
  return BY_SEVERITY[severity];
}
