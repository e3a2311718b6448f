import { spellValue } from '../dataset/spelling';
import { findName } from '../formats/names';
import type { Suggestion } from '../insight/views';
import { quoted, quotedList } from '../messages/plain-text';
import { inputError } from '../messages/problem';
import type { SourceFile } from '../formats/source';
import { LANGUAGES, type Language } from '../export/languages';
import type { Result } from '../verdict/result';
import { predictAt } from '../session/predict';
import type { Analysis } from '../session/analysis';
import { answer } from '../session/answers';
import { withLeadingAxes } from '../session/importance';
import { domainCentre, findPredictor } from '../session/maps';
import { explain, type Explanation, type ExplainOptions } from './explain';
import { reportAssets } from './files';
import { heldRows, type InputValue } from './input-rows';
import { openAnalysis, type QuestionRunner } from './open';
import { profile, type PointProfile } from './profile';
import type { EstimateOptions, MapOptions, PredictorChoice } from './options';

export interface Prediction {
  /** In the response's units. */
  prediction: number;
  /** Under a log transform of the response, that of its natural logarithm. */
  expectedSquaredError: number;
  /** Twice the local typical error below and above the prediction, in the response's units and within its limits. */
  low: number;
  high: number;
  outsideDomain: boolean;
}

/** For a table with a category, a switch or a date, `Value` is `number | string`. */
export interface SuggestedRun<Value extends number | string = number> {
  /** In the order of `result.data.inputs`. A category, a switch or a date is its text. `predict` takes this as a row. */
  inputs: Value[];
  /** The share of the ISE expected to go once this run and those before it are made. */
  expectedGain: number;
}

/** A ranking, and what can be done with it. */
export interface Estimate {
  /** What `ise-lens estimate --json` prints. */
  result: Result;
  /** Each row holds the inputs in your units, in the order of `result.data.inputs`. */
  predict(rows: InputValue[][], options?: PredictorChoice): Promise<Prediction[]>;
  /** The runs that would lower the ISE most, best first. */
  suggest<Value extends number | string = number>(
    count: number,
    options?: PredictorChoice,
  ): Promise<SuggestedRun<Value>[]>;
  /** Which inputs matter, and what more runs would buy: what `ise-lens explain --json` prints. */
  explain(options?: ExplainOptions): Promise<Explanation>;
  /** The prediction at a point, and along each input through it. An input that is not named is at the domain's centre. */
  profile(at?: Record<string, InputValue>, options?: PredictorChoice): Promise<PointProfile>;
  /** One self-contained source file that defines `predict`. */
  exportModel(language: Language, options?: PredictorChoice): Promise<string>;
  /** One self-contained HTML page. */
  report(options?: PredictorChoice): Promise<string>;
  rankingCsv(): Promise<string>;
  /** The prediction and its expected squared error on a grid. */
  mapCsv(options?: MapOptions): Promise<string>;
}

/**
 * Ranks predictors for a table, given by its path or its content.
 * Rejects with an `InputError` when the data or the study cannot give a result.
 */
export async function estimate(data: string | SourceFile, options: EstimateOptions = {}): Promise<Estimate> {
  const { analysis, runner } = await openAnalysis(data, options);
  return estimateOf(analysis, runner);
}

/** @internal */
export function estimateOf(analysis: Analysis, runner: QuestionRunner): Estimate {
  const { inputs } = analysis.dataset;
  const chosen = ({ predictor = 1 }: PredictorChoice = {}): { predictorId: string } => ({
    predictorId: String(predictor),
  });
  return {
    result: structuredClone(analysis.snapshot.result),

    async predict(rows, options) {
      const points = heldRows(inputs, rows);
      const predictor = findPredictor(analysis, chosen(options).predictorId);
      const { prediction, squaredError, low, high, outside } = await predictAt(
        analysis,
        predictor,
        points,
        runner(options?.signal),
      );
      const isOutside = new Set(outside);
      return rows.map((_, i) => ({
        prediction: prediction[i],
        expectedSquaredError: squaredError[i],
        low: low[i],
        high: high[i],
        outsideDomain: isOutside.has(i),
      }));
    },

    suggest: async (count, options) =>
      spelledRuns(analysis, await answer(analysis, 'suggest', { ...chosen(options), count }, runner(options?.signal))),

    explain: (options = {}) => explain(analysis, options, runner(options.signal)),

    profile: (at = {}, options = {}) => profile(analysis, at, options, runner(options.signal)),

    async exportModel(language, options) {
      requireLanguage(language);
      return answer(analysis, 'code', { ...chosen(options), language }, runner(options?.signal));
    },

    report: async (options) =>
      answer(analysis, 'report', { ...chosen(options), assets: reportAssets() }, runner(options?.signal)),

    rankingCsv: () => answer(analysis, 'rankingCsv', {}, runner()),

    async mapCsv(options = {}) {
      const names = inputs.map(({ name }) => name);
      const { snapshot } = options.axes ? analysis : await withLeadingAxes(analysis, runner(options.signal));
      const { axes: wanted = snapshot.axes.slice(0, 2).map((j) => names[j]), resolution = 64 } = options;
      const axes = [...new Set([wanted].flat().map((name) => findName(names, String(name))))];
      if (axes.includes(-1) || axes.length < 1 || axes.length > 2)
        throw inputError('axes', `The axes must be one or two of ${quotedList(names)}.`);
      if (Number.isNaN(Number(resolution))) throw inputError('resolution', 'The resolution must be a count of points.');
      return answer(
        analysis,
        'mapCsv',
        { ...chosen(options), axes, at: domainCentre(analysis), resolution },
        runner(options?.signal),
      );
    },
  };
}

/** @internal */
export function requireLanguage(language: Language): void {
  if (!Object.hasOwn(LANGUAGES, language))
    throw inputError(
      'language',
      `A model can be exported to ${quotedList(Object.keys(LANGUAGES), 'or')}, not ${quoted(String(language))}.`,
    );
}

/** @internal */
export function spelledRuns<Value extends number | string>(
  { dataset: { inputs } }: Analysis,
  { sites, gain }: Suggestion,
): SuggestedRun<Value>[] {
  return sites.map((site, k) => ({
    inputs: site.map((held, j) => spellValue(inputs[j], held) as Value),
    expectedGain: gain[k],
  }));
}
