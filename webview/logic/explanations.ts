import type { Problem } from '../../src/messages/problem';
import type { Estimator } from '../../src/study/types';

/** The default comes first, then plain leave-one-out, which it improves on. */
export const ESTIMATOR_ORDER: Estimator[] = ['stable', 'loo', 'blp', 'blup'];

export const ESTIMATOR_LABELS: Record<Estimator, string> = { stable: 'Stable', loo: 'LOO', blp: 'BLP', blup: 'BLUP' };

export const EXPLANATIONS = {
  stable: 'The default estimator: BLUP with its weights evened out, so that a predictor is less likely to win by luck.',
  loo: 'Plain leave-one-out: predict each row from the others and average the squared misses. It ignores where the rows lie.',
  blp: 'Best linear predictor: weights each squared leave-one-out miss by what it says about the error over the whole domain.',
  blup: 'Best linear unbiased predictor: like BLP, but constrained to be right on average under the assumed model.',
  rank: 'The place in the ranking, among all the variants.',
  label: 'A way to predict the response between the rows. Variants of one kind are folded under the leading one.',
  estimate:
    'The error to expect over the domain: the ranking estimator, corrected for the optimism of settings that were fitted to these same rows. The bar is its 90% interval, on a log scale.',
  q2: 'One minus the squared error over the variance of the rows’ responses: 1 is perfect, and the mean scores about 0.',
  testMse: 'The error measured on the test file. It never affects the ranking.',
  best: 'The predictor with the lowest estimated error.',
  tied: 'The data cannot tell this predictor apart from the best one.',
  noise: 'The part of the squared error that is scatter in the observations, which no predictor can remove.',
  rankBy: 'The estimator that orders the predictors. Stable is the safest choice.',
  scale: 'A typical error is the square root of the integrated squared error (ISE), so it is in the response’s units.',
} as const;

const BY_SEVERITY: Record<Problem['severity'], string> = {
  error: 'Nothing can be estimated until this is put right.',
  warning: 'The ranking was computed, but this may affect how far it can be trusted.',
  info: 'A note on how the data was read or used.',
};

const SKIPPED = 'Only rows with a number for every input and the response are used. The file is not changed.';
const MISREAD = 'If the table was read differently from what you meant, every figure here is about the wrong data.';

const BY_CODE = new Map(
  Object.entries({
    'no-better-than-mean': 'A predictor is only useful if it beats always guessing the average of the responses.',
    'far-from-rows': 'Residuals show how a predictor does near the rows, and say little about places far from them.',
    'few-rows': 'The estimate rests on one residual for each row, so few rows make it a rough one.',
    'theta-at-edge': 'θ sets how quickly kriging may vary, and only the values on the grid were tried.',
    'doubtful-assumed-model':
      'The residuals are weighted by an assumed model of the response; a poor one gives poor weights.',
    'ill-conditioned': 'Very smooth kernels on close rows give equations that rounding errors can upset.',
    'few-rows-dominate': 'When a few large misses make up most of the estimate, one more run could move it a lot.',
    'predictor-failed': 'A predictor that cannot be computed reliably is left out. The others are not affected.',
    'iteration-unsettled': 'The winner keeps changing with the assumed model, so the data does not favour one clearly.',
    outlier: 'One wrong value raises the estimated error and bends the predictor around it.',
    'duplicate-row': 'A copy of a row predicts it perfectly, which would make every error look smaller than it is.',
    'near-duplicate': 'Rows this close predict each other perfectly, which would make every error look too small.',
    replicates: 'Different responses at the same inputs mean noise, which no predictor can remove.',
    'constant-input': 'A column that never changes cannot explain any change in the response.',
    'collinear-inputs': 'Inputs that move together fill only a thin part of their box, so most of it is unexplored.',
    'consider-log': 'Across several decades, the largest values dominate a squared error; a logarithm evens them out.',
    'suspect-value': 'A code for “no value” that is read as a number distorts every predictor.',
    'planned-run': 'A planned run is not used for the estimate, but new suggestions keep away from it.',
    'missing-value': SKIPPED,
    'not-a-number': SKIPPED,
    'ragged-row': SKIPPED,
    'header-mismatch': MISREAD,
    'doubtful-response': MISREAD,
    'numeric-header': MISREAD,
    'mostly-text': MISREAD,
    'several-sheets': MISREAD,
  }),
);

/** Why a problem matters. Its own message gives the cause and the next step. */
export function explainProblem({ code, severity }: Problem): string {
  return (severity !== 'error' && BY_CODE.get(code)) || BY_SEVERITY[severity];
}
