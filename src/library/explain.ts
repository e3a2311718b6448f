import type { Forecast, ForecastStep, Importance, Target } from '../insight/explanation-views';
import { forecastAt, forecastSentences, requireTarget, targetOf, targetSentence } from '../insight/target';
import { countOf } from '../messages/format-number';
import { inputError } from '../messages/problem';
import type { Analysis } from '../session/analysis';
import { forecastOf } from '../session/forecast';
import { importanceOf } from '../session/importance';
import { findPredictor } from '../session/maps';
import type { RunTask } from '../session/tasks';
import type { Result } from '../verdict/result';
import type { PredictorChoice } from './options';

export interface ExplainOptions extends PredictorChoice {
  /** The counts of rows to forecast, today's included. Unless given: 1, 1.5, 2, 4 and 8 times today's. */
  rows?: number[];
  /** A root mean square error to reach, like `rmse` in a ranking; or text such as "2%". */
  target?: number | string;
}

/** The shares are those of the chosen predictor. The forecast is always the winner's. */
export interface Explanation extends Importance {
  version: 1;
  response: string;
  trust: Result['trust'];
  /** The label of the predictor whose shares these are. */
  predictor: string;
  forecast: ForecastStep[];
  /** The squared error that noise leaves however many rows there are. */
  noiseFloor: number;
  target?: Target;
}

const MULTIPLES = [1, 1.5, 2, 4, 8];

function stepsOf(forecast: Forecast, rows?: number[]): ForecastStep[] {
  const [today, most] = [forecast.curve[0].rows, forecast.curve[forecast.curve.length - 1].rows];
  return (rows ?? MULTIPLES.map((multiple) => Math.round(multiple * today))).map((count) => {
    const step = Number.isInteger(count) ? forecastAt(forecast, count) : undefined;
    if (step) return step;
    const reach = `A forecast counts all rows, from today's ${countOf(today, 'row')} up to ${countOf(most, 'row')}`;
    throw inputError('forecast-rows', `${reach}, so it cannot be made for ${count}.`);
  });
}

/** @internal */
export async function explain(analysis: Analysis, options: ExplainOptions, run: RunTask): Promise<Explanation> {
  const { data, trust } = analysis.snapshot.result;
  const predictor = findPredictor(analysis, String(options.predictor ?? 1));
  const rmse = options.target === undefined ? undefined : requireTarget(options.target, data);
  const [{ sentences, ...importance }, forecast] = await Promise.all([
    importanceOf(analysis, predictor, run),
    forecastOf(analysis, run),
  ]);
  const target = rmse === undefined ? undefined : targetOf(forecast, rmse);
  return {
    ...{ version: 1, response: data.response.name, trust, predictor: predictor.row.label },
    ...importance,
    forecast: stepsOf(forecast, options.rows),
    noiseFloor: forecast.floor,
    ...(target && { target }),
    sentences: [
      ...sentences,
      ...forecastSentences(forecast, data.response),
      ...(target ? [targetSentence(target, forecast, data.response)] : []),
    ],
  };
}
