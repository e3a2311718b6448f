import { estimateOf, type Estimate } from '../library/estimate';
import { openWith } from '../library/open';
import type { DataOptions } from '../library/options';
import { analyse, type Analysis } from '../session/analysis';
import { analyseResponses, failureProblem, problemsOfAll, type Analyses } from '../session/responses';
import type { RunTask } from '../session/tasks';
import { loadStudy } from '../study/load';
import { formatRoles } from './ranking';
import { printProblems, progressBar } from './terminal';

export interface Flags {
  study?: string;
  inputs?: string[];
  response?: string;
  responses?: string[];
  threads?: number;
  test?: string;
  predictor?: string;
  json?: boolean;
}

export interface Opened {
  /** The response's; of several, the first's. */
  analysis: Analysis;
  found: Estimate;
  run: RunTask;
  /** Present when several responses were asked for, even if the table has one. */
  several?: Analyses & { estimates: Estimate[] };
}

export function dataOptions({ study, inputs, response, responses, test }: Flags): DataOptions {
  const isAll = responses?.length === 1 && responses[0] === 'all';
  return { study, settings: { inputs, response, responses: isAll ? 'all' : responses, test } };
}

/** A verb that can cover several responses does so if the flags or the study list them, and no flag speaks of one. */
export async function open(data: string, flags: Flags, covers: 'one' | 'several' = 'several'): Promise<Opened> {
  const bar = progressBar();
  const options = { ...dataOptions(flags), threads: flags.threads, onProgress: bar.show };
  const { analyses, failures, isSeveral, runner } = await openWith(data, options, async (request, services) => {
    const mayBeSeveral = covers === 'several' && flags.response === undefined && flags.predictor === undefined;
    return mayBeSeveral && (await loadStudy(request.study, request.overrides)).responses
      ? { ...(await analyseResponses(request, services)), isSeveral: true }
      : { analyses: [await analyse(request, services)], failures: [], isSeveral: false };
  }).finally(bar.clear);
  const estimates = analyses.map((analysis) => estimateOf(analysis, runner));
  // "all" may well take in a constant column. A response that was asked for by name must not go missing quietly.
  if (failures.length > 0 && analyses[0].study.responses !== 'all') process.exitCode = 2;
  const several = isSeveral ? { analyses, failures, estimates } : undefined;
  return { analysis: analyses[0], found: estimates[0], run: runner(), several };
}

export function tellProblems({ found, several }: Opened): void {
  if (!several) return printProblems(found.result.problems);
  const results = several.estimates.map(({ result }) => result);
  const names = results.map(({ data }) => data.response.name);
  const own = results.map(({ problems }) => problems.filter(({ code }) => code !== 'several-outputs'));
  printProblems([...several.failures.map(failureProblem), ...problemsOfAll(names, own)]);
}

export function rolesOf({ found, several }: Opened): string {
  return formatRoles(
    found.result,
    several?.estimates.map(({ result }) => result),
  );
}

/** For the verbs whose output has no room to say how the table was read. */
export async function openAndTell(...request: Parameters<typeof open>): Promise<Opened> {
  const opened = await open(...request);
  process.stderr.write(rolesOf(opened));
  tellProblems(opened);
  return opened;
}
