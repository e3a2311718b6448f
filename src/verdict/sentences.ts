import { toModelScale } from '../dataset/dataset';
import { formatQ2 } from '../messages/format-number';
import { quotedList } from '../messages/plain-text';
import type { RankedPredictor } from '../selection/summaries';
import { errorInterval, shareOfRange, typicalError } from './error-figure';
import { percent } from './findings';
import type { Layout } from './layout';
import type { Result } from './result';

/** Within this ratio of typical errors, plain leave-one-out is said to agree. */
const AGREEMENT = 1.2;
const LEAST_NOISE = 0.05;
/** Below this, Q² reads as no gain on the mean. */
export const LEAST_USEFUL_Q2 = 0.1;

export interface Circumstances {
  layout: Layout;
  /** The left-out columns that the residuals follow, and all that might matter. */
  leftOut: { explaining: string[]; possible: string[] };
  /** The winner is no clear gain on the mean of the responses. */
  isUseless: boolean;
  /** Whole groups of rows were left out. */
  isGrouped: boolean;
}

type Answer = Pick<Result, 'trust' | 'doubts' | 'data' | 'domain' | 'ranking' | 'rankBy'>;

/** The answer in a few sentences: how far to trust it, the error and its region, the winner, then any caveats. */
export function verdictOf(answer: Answer, circumstances: Circumstances): string[] {
  const { trust, doubts, domain, ranking } = answer;
  const [winner] = ranking;
  const where = `${domain.kind === 'like-rows' ? 'at' : 'over'} ${domain.description}`;
  const [first, ...others] = doubts.map(({ cause, cure }) => `${cause} ${cure}`);
  const also = others.slice(0, 2).map((doubt) => `Also: ${doubt}`);
  if (trust === 'blind') {
    const unknown = `The error ${where} is unknown, and may be far above the figures in the ranking.`;
    return [`Blind: ${first}`, unknown, `Best on the rows themselves: ${nameOf(winner)}.`, ...also];
  }
  const best = `Best: ${nameOf(winner)}. ${comparison(answer, circumstances)}`;
  const error = errorSentence(answer, where);
  const sound = circumstances.isUseless ? 'Sound, but no better than the mean.' : 'Sound.';
  const opening = trust === 'sound' ? [`${sound} ${error}`] : [`Doubtful: ${first}`, error];
  return [
    ...opening,
    ...testSentence(answer),
    best,
    ...also,
    ...lowQ2Sentence(answer, circumstances),
    ...noiseSentence(winner, circumstances),
    ...(domain.reason ? [domain.reason] : []),
  ];
}

function errorSentence({ data: { response, responseRange }, ranking: [winner] }: Answer, where: string): string {
  const [low, high] = responseRange.map((end) => toModelScale(response, end));
  // A logarithm's error is a share already, of the value.
  const share = response.transform
    ? ''
    : `, ${shareOfRange(winner.estimate, high - low).replace('<', 'under ')} of the range,`;
  const figure = `${typicalError(winner.estimate, response)} (likely ${errorInterval(winner.interval, response)})`;
  return `Typical error ${figure}${share} ${where}. Q² ${formatQ2(winner.q2)}.`;
}

/** The trust is that of the rows alone, so that a test file can check it. A miss must still come right after it. */
function testSentence({ data, ranking: [{ testMse, interval }] }: Answer): string[] {
  if (testMse === undefined || testMse <= interval[1]) return [];
  const measured = typicalError(testMse, data.response);
  return [
    `But your test file measures ${measured}, above that interval. If its runs are typical of the region, go by them.`,
  ];
}

/** A mixture's label lists its parts, which is too long for a sentence. */
function nameOf({ label, predictor }: RankedPredictor): string {
  if (predictor.family !== 'mixture' || predictor.components.length < 2) return label;
  const kind = predictor.components.every(({ family }) => family === 'kriging') ? 'kriging models' : 'models';
  return `a ${predictor.blend ? 'blend' : 'mixture'} of ${predictor.components.length} ${kind}`;
}

/** Plain leave-one-out is called wrong only when it lies outside the interval, and no test file sides with it. */
function comparison({ data, rankBy, ranking: [winner] }: Answer, { layout, isGrouped }: Circumstances): string {
  const { loo, estimate, stable, interval, testMse } = winner;
  const says = `Predicting each row from the others (plain leave-one-out) gives ${typicalError(loo, data.response)}`;
  const ratio = Math.sqrt(loo / estimate);
  if (!(ratio > AGREEMENT || ratio < 1 / AGREEMENT)) return `${says}, which agrees.`;
  const offBy = (value: number): number => Math.abs(Math.log(value / (testMse ?? estimate)));
  if (offBy(loo) < offBy(estimate)) return `${says}, which is nearer to what your test file measures.`;
  const isWrong = loo < interval[0] || loo > interval[1];
  if (ratio > 1) {
    const cause = layout.spacing === 'even' ? 'the rows are evenly spread, so ' : '';
    return `${says}: ${isWrong ? 'too high' : 'higher'}, since ${cause}leaving one out opens a gap that the model does not have.`;
  }
  const lower = `${says}: ${isWrong ? 'too low' : 'lower'}, since`;
  // The layout is the cause only if the weighting covers most of the way from LOO to the estimate, in the logarithm.
  if (rankBy === 'loo' || stable * stable <= loo * estimate) return `${lower} the model was tuned on these same rows.`;
  if (layout.farShare > 0.05) return `${says}, which holds near the rows. Parts of the region are far from them.`;
  if (isGrouped || layout.spacing === 'clustered')
    return `${lower} each row has close neighbours, which a new point lacks.`;
  return `${says}, which holds at the rows. Other parts of the region are harder to predict.`;
}

/** Q² compares with the variance of the rows, which may be well below that of the region. */
function lowQ2Sentence({ data, ranking }: Answer, { isUseless }: Circumstances): string[] {
  const mean = ranking.find(({ predictor }) => predictor.family === 'mean');
  if (!mean || isUseless || ranking[0].q2 >= LEAST_USEFUL_Q2) return [];
  const error = typicalError(mean.estimate, data.response);
  return [
    `Q² is low because the response varies more over the region than among the rows: their mean is off by ${error}.`,
  ];
}

function noiseSentence({ noiseShare = 0 }: RankedPredictor, { leftOut }: Circumstances): string[] {
  if (noiseShare < LEAST_NOISE) return [];
  const part =
    noiseShare > 0.995 ? 'Nearly all of the squared error' : `About ${percent(noiseShare)} of the squared error`;
  const [explaining, possible] = [leftOut.explaining, leftOut.possible].map((names) => quotedList(names, 'or', 3));
  if (explaining)
    return [`${part} is scatter that these inputs do not explain. It follows ${explaining}: try that as an input.`];
  if (possible)
    return [
      `${part} is scatter that these inputs do not explain. It may be noise, or come from ${possible}, which is not an input.`,
    ];
  return [`${part} looks like noise in the response, which no predictor can remove.`];
}
