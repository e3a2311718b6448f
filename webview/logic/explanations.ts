import type { Problem } from '../../src/messages/problem';
import type { Estimator } from '../../src/model/names';
import type { Trust } from '../../src/verdict/result';

/** The default comes first, then plain leave-one-out, which it improves on. */
export const ESTIMATOR_ORDER: Estimator[] = ['stable', 'loo', 'blp', 'blup'];

/** Those of Pronzato and Rendas, which are shown as they are. */
export const PAPER_ESTIMATORS = ['loo', 'blp', 'blup'] as const;

export const ESTIMATOR_LABELS: Record<Estimator, string> = { stable: 'Stable', loo: 'LOO', blp: 'BLP', blup: 'BLUP' };

export const TRUST_MEANINGS: Record<Trust, string> = {
  sound: 'Nothing in your rows speaks against the estimate. No method can see a feature that every row has missed.',
  doubtful: 'For the reason given, the true error may lie outside the interval.',
  blind:
    'The way that the rows were chosen hides part of the error, so the true error may be far larger than any figure here.',
};

export const EXPLANATIONS = {
  estimate:
    'How far off a prediction is likely to be, on average over the region. The true figure should lie in its interval nine times out of ten.',
  share: 'The typical error as a share of the distance from the lowest response in your rows to the highest.',
  q2: 'How much of the response’s variation the predictor explains: 1 is all of it, and 0 is no better than always guessing the average.',
  loo: 'Leave-one-out: hide each row in turn, predict it from the others, and average the misses. It tests only the places where you have rows.',
  blp: 'Best linear predictor: hides each row in turn, then weights each miss by how much it tells about the space between the rows. It tends to be a little low.',
  blup: 'Best linear unbiased predictor: weights the misses at hidden rows so that they speak for the space between the rows, and are right on average.',
  stable:
    'Weights the misses at hidden rows too, but lets no single row count for much, so that a predictor seldom wins by luck. The typical error starts from it.',
  rank: 'The place among the kinds of predictor, from the lowest typical error.',
  label: 'A way to predict the response between the rows. Variants of one kind are folded under the best of them.',
  testMse: 'The error that was measured on your test file. It never affects the ranking.',
  best: 'The predictor with the lowest typical error.',
  tied: 'Your rows cannot tell this predictor from the best one. Take either.',
  noise:
    'The share of the squared error that looks like scatter: the same inputs would not give the same response twice.',
  jitter: 'A tiny amount of scatter that had to be assumed, because rounding would otherwise upset the calculation.',
  rankBy:
    'The estimate that the typical error starts from, before it allows for a predictor having been tuned on these same rows. Stable is the safest.',
  scale: 'The typical error has the response’s unit. Its square is the integrated squared error (ISE).',
  copy: 'Puts on the clipboard a study that fixes this predictor as it is, so that new rows no longer change its settings. Its error then comes out lower, since nothing says that it was tuned on these rows.',
  region: 'Where you will use the predictor. Errors are averaged over it, and maps and next runs stay in it.',
  blend: 'A weighted average of the leading predictors. It is usually more accurate than any one of them.',
  kriging:
    'Kriging draws a smooth surface through the rows, and leans most on those nearby. θ sets how near: the larger it is, the faster the surface may change.',
} as const;

const BY_SEVERITY: Record<Problem['severity'], string> = {
  error: 'Nothing can be estimated until this is put right.',
  warning: 'The ranking was computed, but this may affect how far it can be trusted.',
  info: 'A note on how the data was read or used.',
};

const SKIPPED = 'Only rows with a value for every input and the response are used. The file is not changed.';
const MISREAD = 'If the table was read differently from what you meant, every figure here is about the wrong data.';

const BY_CODE = new Map(
  Object.entries({
    'no-better-than-mean': 'A predictor is only useful if it beats always guessing the average response.',
    'far-from-rows': 'The rows show how a predictor does near them, and say little about places far away.',
    'few-rows': 'Each row is one test of the predictor, so few rows give only a rough idea of its error.',
    'theta-at-edge':
      'θ sets how fast the predicted surface may change, and only the values that you listed were tried.',
    'doubtful-assumed-model':
      'To judge the space between the rows, ISE Lens assumes how smooth the response is. Here that may be wrong.',
    'ill-conditioned':
      'A very smooth surface through rows that lie close together is upset by the computer’s rounding.',
    'few-rows-dominate': 'When a few large misses make up most of the error, one more run could move it a lot.',
    'predictor-failed': 'A predictor that cannot be computed reliably is left out. The others are not affected.',
    'iteration-unsettled': 'The winner changes with what is assumed about smoothness, so the rows favour none clearly.',
    outlier: 'One wrong value raises the estimated error and bends the predictor around it.',
    'duplicate-row': 'A copy of a row predicts it perfectly, which would make every error look smaller than it is.',
    'near-duplicate': 'Rows this close predict each other perfectly, which would make every error look too small.',
    replicates: 'The same inputs gave different responses, so part of the error is scatter or a missing input.',
    'constant-input': 'A column that never changes cannot explain any change in the response.',
    'collinear-inputs': 'Inputs that move together fill only a thin part of their box, so most of it is unexplored.',
    'consider-log': 'When values span several powers of ten, the largest swamp the rest. A logarithm evens them out.',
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
