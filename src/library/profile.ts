import { spellValue } from '../dataset/spelling';
import { heldPoint } from '../dataset/named-point';
import { OUTSIDE_SENTENCE, predictionWords } from '../insight/profile-words';
import type { Analysis } from '../session/analysis';
import { domainCentre } from '../session/maps';
import { keepingMaps, profileOf } from '../session/profile';
import type { RunTask } from '../session/tasks';
import type { Prediction } from './estimate';
import type { InputValue } from './input-rows';
import type { PredictorChoice } from './options';

/** What `ise-lens profile --json` prints. A category, a switch or a date is its text. */
export interface PointProfile extends Prediction {
  version: 1;
  at: Record<string, number | string>;
  sentences: string[];
  /** One for each input, with the others held at the point; but the other parts of a mixture make room for it. */
  curves: {
    name: string;
    points: ({ value: number | string } & Omit<Prediction, 'expectedSquaredError'>)[];
  }[];
}

/** @internal */
export async function profile(
  analysis: Analysis,
  given: Record<string, InputValue>,
  { predictor = 1 }: PredictorChoice,
  run: RunTask,
): Promise<PointProfile> {
  const { inputs, response } = analysis.dataset;
  const at = heldPoint(inputs, given, domainCentre(analysis));
  const { isInside, axes, predictors } = await profileOf(
    analysis,
    { predictorIds: [String(predictor)], at },
    keepingMaps(run),
  );
  const [{ point, curves }] = predictors;
  const { prediction, squaredError, low, high } = point;
  const isBlind = analysis.snapshot.result.trust === 'blind';
  return {
    version: 1,
    at: Object.fromEntries(inputs.map((input, j) => [input.name, spellValue(input, at[j])])),
    ...{ prediction, expectedSquaredError: squaredError, low, high, outsideDomain: !isInside },
    sentences: [predictionWords(point, response, isBlind).join(''), ...(isInside ? [] : [OUTSIDE_SENTENCE])],
    curves: inputs.map((input, j) => ({
      name: input.name,
      points: axes[j].values.map((value, k) => ({
        value: spellValue(input, value),
        ...{ prediction: curves[j].prediction[k], low: curves[j].low[k], high: curves[j].high[k] },
        outsideDomain: !axes[j].isInside[k],
      })),
    })),
  };
}
