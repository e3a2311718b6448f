import { splitUnit } from '../formats/cells/units';
import type { Variable } from '../dataset/dataset';
import { formatNumber, formatQ2 } from '../messages/format-number';
import type { Layout } from '../domain/layout';
import type { RankedPredictor } from '../selection/summaries';

/** Within this ratio of typical errors, plain leave-one-out is said to agree. */
const AGREEMENT = 1.2;

/** The answer in a few sentences. Errors are given as roots, in the response's units. */
export function verdictOf(winner: RankedPredictor, response: Variable, layout: Layout): string[] {
  const root = (squared: number): string => formatNumber(Math.sqrt(squared), 2);
  const unit = response.transform
    ? ` in ln(${splitUnit(response.name).bare})`
    : response.unit
      ? ` ${response.unit}`
      : '';
  const [low, high] = winner.interval.map(root);
  const sentences = [
    `Best: ${nameOf(winner)}. Typical error ±${root(winner.estimate)}${unit} (90% interval ${low} to ${high}), Q² ${formatQ2(winner.q2)}.`,
    `Plain leave-one-out says ±${root(winner.loo)}${comparison(winner, layout)}.`,
  ];
  if (response.transform) {
    sentences.push(
      `Errors are on the log scale: a prediction is typically off by a factor of ${formatNumber(Math.exp(Math.min(winner.rmse, 700)), winner.rmse < 0.05 ? 5 : 3)}.`,
    );
  }
  if (winner.noiseShare !== undefined && winner.noiseShare >= 0.005) {
    sentences.push(
      `The error is against a new observation: about ${Math.round(100 * winner.noiseShare)}% of its square is noise that no predictor can remove.`,
    );
  }
  return sentences;
}

/** A mixture's label lists its parts, which is too long for a sentence. */
function nameOf({ label, predictor }: RankedPredictor): string {
  if (predictor.family !== 'mixture' || predictor.components.length < 2) return label;
  const kind = predictor.components.every(({ family }) => family === 'kriging') ? 'kriging models' : 'models';
  return `a mixture of ${predictor.components.length} ${kind}`;
}

function comparison({ loo, estimate, stable }: RankedPredictor, { spacing }: Layout): string {
  const ratio = Math.sqrt(loo / estimate);
  if (ratio > AGREEMENT)
    return spacing === 'even'
      ? ': evenly spread rows make it too pessimistic'
      : ': too pessimistic, since leaving a row out opens a gap that the model does not have';
  if (!(ratio < 1 / AGREEMENT)) return ', which agrees';
  // The layout is the cause only if the weighting covers most of the way from LOO to the estimate, in the logarithm.
  if (stable * stable <= loo * estimate) return ': too optimistic, since the model was fitted to these same rows';
  return spacing === 'clustered'
    ? ': clustered rows make it too optimistic'
    : ': too optimistic, since parts of the domain are farther from the rows than the rows are from each other';
}
