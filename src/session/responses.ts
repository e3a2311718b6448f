import { castColumns } from '../dataset/roles/cast';
import { readTable } from '../dataset/table';
import type { ReadFile } from '../formats/source';
import { quoted } from '../messages/plain-text';
import { describeProblem, InputError, inputError, type Problem } from '../messages/problem';
import { parseStudy } from '../study/parse';
import { judgedAmong } from '../study/by-response';
import { analyse, type Analysis, type Services } from './analysis';
import { readingOnce } from './own-settings';
import type { EstimateRequest } from './queries';
import type { RunTask } from './tasks';

// Each output is judged exactly as if it alone had been asked for, so a failed cell costs only its own response.

/** An output that gave no result. The first problem is the cause. */
export interface FailedResponse {
  response: string;
  problems: InputError['problems'];
}

export interface Analyses {
  /** Both in the table's order. */
  analyses: Analysis[];
  failures: FailedResponse[];
}

/** One pair of limits belongs to the study's own response, and must not pass to another. */
function requestFor(request: EstimateRequest, own: string, response: string, inputs?: string[]): EstimateRequest {
  const { limits } = parseStudy(request.study, request.overrides);
  const overrides = { ...request.overrides, response, ...(inputs && { inputs }) };
  if (Array.isArray(limits) && response !== own) overrides.limits = { [own]: limits };
  return { ...request, overrides };
}

/** Naming a response can change which columns are guessed to be inputs, and responses judged together share theirs. */
async function analyseOn(
  inputs: string[],
  request: EstimateRequest,
  [own, response]: [string, string],
  services: Services,
): Promise<Analysis> {
  const analysis = await analyse(requestFor(request, own, response), services);
  const found = analysis.dataset.inputs;
  const isSame = found.length === inputs.length && found.every(({ name }, j) => name === inputs[j]);
  return isSame ? analysis : analyse(requestFor(request, own, response, inputs), services);
}

const siblings = new WeakMap<Analysis, Map<string, Analysis>>();

/** Another output of the same table, as the files were when `analysis` read them. It is kept as long as that is. */
export async function analysisOf(analysis: Analysis, response: string, run: RunTask): Promise<Analysis> {
  const { dataset, origin } = analysis;
  if (response === dataset.response.name) return analysis;
  const known = siblings.get(analysis) ?? new Map<string, Analysis>();
  siblings.set(analysis, known);
  const inputs = dataset.inputs.map(({ name }) => name);
  // The editor gives files only while an estimate runs, so one that only this output names may be out of reach.
  const readFile: ReadFile = (file) =>
    origin.readFile(file).catch((error: unknown) => {
      if (error instanceof InputError) throw error;
      throw inputError('unreadable-file', `It needs the file ${quoted(file)}. Open this output to judge it.`);
    });
  const found =
    known.get(response) ??
    (await analyseOn(inputs, origin.request, [dataset.response.name, response], { ...origin, readFile, run }));
  known.set(response, found);
  return found;
}

/** One after another, since each keeps every thread busy. */
async function judgeEach(
  responses: string[],
  judge: (response: string, index: number) => Promise<Analysis>,
): Promise<Analyses> {
  const outcome: Analyses = { analyses: [], failures: [] };
  for (const [index, response] of responses.entries()) {
    try {
      outcome.analyses.push(await judge(response, index));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      outcome.failures.push({ response, problems: error.problems });
    }
  }
  if (outcome.analyses.length === 0) throw new InputError(outcome.failures[0].problems);
  return outcome;
}

/** Every response that is judged together with that of `analysis`. */
export function analysesOf(analysis: Analysis, run: RunTask): Promise<Analyses> {
  const responses = judgedAmong(analysis.dataset.outputs, analysis.study);
  return judgeEach(responses, (response) => analysisOf(analysis, response, run));
}

/** Files → a ranking for each response. It is refused only if none gives a result. */
export async function analyseResponses(request: EstimateRequest, given: Services): Promise<Analyses> {
  const readFile = readingOnce(given.readFile);
  const study = parseStudy(request.study, request.overrides);
  const cast = castColumns(await readTable(request.data, study, readFile), study);
  const [inputs, outputs] = [cast.inputs, cast.outputs].map((fields) => fields.map(({ name }) => name));
  const responses = judgedAmong(outputs, study);
  const outcome = await judgeEach(responses, (response, index) =>
    analyseOn(inputs, request, [cast.response.name, response], {
      ...given,
      readFile,
      onProgress: ({ fraction, message, expectedSeconds }) =>
        given.onProgress?.({
          fraction: (index + fraction) / responses.length,
          message: `${response}: ${message}`,
          expectedSeconds: expectedSeconds && expectedSeconds * responses.length,
        }),
    }),
  );
  const known = new Map(outcome.analyses.map((analysis) => [analysis.dataset.response.name, analysis]));
  for (const analysis of outcome.analyses) siblings.set(analysis, known);
  return outcome;
}

/** Whether the user has asked about several outputs, in the study or by looking at them. */
export function coversSeveral(analysis: Analysis): boolean {
  const isAsked = analysis.study.responses !== undefined || siblings.has(analysis);
  return isAsked && judgedAmong(analysis.dataset.outputs, analysis.study).length > 1;
}

/** Why a response is missing from a result that covers the others. */
export function failureProblem({ response, problems: [cause] }: FailedResponse): Problem {
  return { ...cause, severity: 'warning', message: `${quoted(response)} gave no result. ${cause.message}` };
}

/** Each response's problems under its name, but those that all have only once. */
export function problemsOfAll(responses: string[], problems: Problem[][]): Problem[] {
  const spelt = problems.map((own) => new Set(own.map(describeProblem)));
  return problems.flatMap((own, t) =>
    own.flatMap((problem) => {
      const isShared = spelt.every((texts) => texts.has(describeProblem(problem)));
      if (isShared) return t === 0 ? [problem] : [];
      return [{ ...problem, message: `For ${quoted(responses[t])}: ${problem.message}` }];
    }),
  );
}
