import type { Language } from '../export/languages';
import type { SourceFile } from '../formats/source';
import type { Problem } from '../messages/problem';
import { codeForAll } from '../session/all-responses';
import { analyseResponses } from '../session/responses';
import { suggestRunsForAll } from '../session/suggest';
import {
  estimateOf,
  requireLanguage,
  spelledRuns,
  type Estimate,
  type Prediction,
  type SuggestedRun,
} from './estimate';
import type { InputValue } from './input-rows';
import { openWith } from './open';
import type { EstimateOptions, PredictorChoice } from './options';

type Question = Pick<PredictorChoice, 'signal'>;

/** A ranking for each of several responses, and what their winners can do together. */
export interface Estimates {
  /** In the table's order. They have the same inputs. */
  estimates: Estimate[];
  /** The responses that gave no result. The first problem of each is the cause. */
  failures: { response: string; problems: Problem[] }[];
  /** For each row, every response's prediction under its name. */
  predict(rows: InputValue[][], options?: Question): Promise<Record<string, Prediction>[]>;
  /** The runs that would take the largest mean share off the winners' errors, best first. */
  suggest<Value extends number | string = number>(count: number, options?: Question): Promise<SuggestedRun<Value>[]>;
  /** One self-contained source file whose `predict` gives every response. */
  exportModel(language: Language, options?: Question): Promise<string>;
}

/**
 * Ranks predictors for every output of a table, or for those of the setting `responses`.
 * Rejects with an `InputError` only when none of them can give a result.
 */
export async function estimateResponses(data: string | SourceFile, options: EstimateOptions = {}): Promise<Estimates> {
  const { analyses, failures, runner } = await openWith(data, options, analyseResponses);
  const estimates = analyses.map((analysis) => estimateOf(analysis, runner));
  return {
    estimates,
    failures,
    async predict(rows, question) {
      const found = await Promise.all(estimates.map((each) => each.predict(rows, { signal: question?.signal })));
      const names = estimates.map(({ result }) => result.data.response.name);
      return rows.map((_, i) => Object.fromEntries(names.map((name, t) => [name, found[t][i]])));
    },
    suggest: async (count, question) =>
      spelledRuns(analyses[0], await suggestRunsForAll(analyses, count, runner(question?.signal))),
    async exportModel(language, question) {
      requireLanguage(language);
      return codeForAll(analyses, language, runner(question?.signal));
    },
  };
}
