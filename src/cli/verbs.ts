import { formatNumber } from '../messages/format-number';
import type { Language } from '../export/languages';
import { suggestionCsv } from '../export/tables';
import { estimateOf, type Estimate } from '../library/estimate';
import { onDisk, readSource } from '../library/read-source';
import { inspect as inspectFile } from '../library/inspect';
import { openAnalysis } from '../library/open';
import type { DataOptions, MapOptions } from '../library/options';
import type { RunTask } from '../session/tasks';
import type { Analysis } from '../session/analysis';
import { answer } from '../session/answers';
import { formatInspection } from './inspect';
import { json, type Output, saveFile } from './output';
import { formatRanking, formatRoles } from './ranking';
import { printProblems, progressBar } from './terminal';

interface Flags {
  study?: string;
  inputs?: string[];
  response?: string;
  threads?: number;
  test?: string;
  predictor?: string;
  json?: boolean;
}

function dataOptions({ study, inputs, response, test }: Flags): DataOptions {
  return { study, settings: { inputs, response, test } };
}

async function open(data: string, flags: Flags): Promise<{ analysis: Analysis; run: RunTask; found: Estimate }> {
  const bar = progressBar();
  const { analysis, runner } = await openAnalysis(data, {
    ...dataOptions(flags),
    threads: flags.threads,
    onProgress: bar.show,
  }).finally(bar.clear);
  return { analysis, run: runner(), found: estimateOf(analysis, runner) };
}

/** For the verbs whose output has no room to say how the table was read. */
async function openAndTell(data: string, flags: Flags): ReturnType<typeof open> {
  const opened = await open(data, flags);
  process.stderr.write(formatRoles(opened.found.result));
  printProblems(opened.found.result.problems);
  return opened;
}

export async function estimate(
  data: string,
  flags: Flags & { csv?: boolean; all?: boolean; report?: string; minQ2?: number },
): Promise<Output> {
  const { found } = await (flags.csv ? openAndTell : open)(data, flags);
  const { result } = found;
  const afterwards = async (): Promise<void> => {
    if (!flags.csv) printProblems(result.problems);
    if (flags.report !== undefined) await saveFile(flags.report, await found.report());
    const [{ q2 }] = result.ranking;
    if (flags.minQ2 !== undefined && result.trust === 'blind') {
      process.stderr.write('These rows cannot show the error, so the Q² that --min-q2 asks for cannot be confirmed.\n');
      process.exitCode = 1;
    } else if (flags.minQ2 !== undefined && q2 < flags.minQ2) {
      process.stderr.write(
        `The winner's Q² is ${formatNumber(q2, 6)}, below the ${flags.minQ2} that --min-q2 asks for.\n`,
      );
      process.exitCode = 1;
    }
  };
  if (flags.csv) return { kind: 'csv', text: await found.rankingCsv(), afterwards };
  if (flags.json) return { ...json(result), afterwards };
  return { kind: 'text', text: formatRanking(result, flags.all, process.stdout.columns), afterwards };
}

export async function inspect(data: string, flags: Flags): Promise<Output> {
  const inspection = await inspectFile(data, dataOptions(flags));
  return flags.json ? json(inspection, 0) : { kind: 'text', text: formatInspection(inspection) };
}

export async function predict(data: string, flags: Flags & { at: string; keepColumns?: boolean }): Promise<Output> {
  const at = await readSource(onDisk(flags.at));
  const { analysis, run } = await openAndTell(data, flags);
  const request = { predictorId: flags.predictor ?? '1', at, keepColumns: flags.keepColumns };
  const { csv, problems } = await answer(analysis, 'predict', request, run);
  return { kind: 'csv', text: csv, afterwards: () => printProblems(problems) };
}

export async function suggest(data: string, flags: Flags & { count: number }): Promise<Output> {
  const { analysis, run } = await openAndTell(data, flags);
  return {
    kind: 'csv',
    text: suggestionCsv(
      analysis.dataset.inputs,
      await answer(analysis, 'suggest', { predictorId: flags.predictor ?? '1', count: flags.count }, run),
    ),
  };
}

export async function exportModel(data: string, flags: Flags & { to: Language }): Promise<Output> {
  return { kind: 'text', text: await (await openAndTell(data, flags)).found.exportModel(flags.to, flags) };
}

export async function report(data: string, flags: Flags): Promise<Output> {
  return { kind: 'text', text: await (await openAndTell(data, flags)).found.report(flags) };
}

export async function map(data: string, flags: Flags & MapOptions): Promise<Output> {
  return { kind: 'csv', text: await (await openAndTell(data, flags)).found.mapCsv(flags) };
}
