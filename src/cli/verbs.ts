import type { Language } from '../export/languages';
import { rankingsCsv, suggestionCsv } from '../export/tables';
import { inspect as inspectFile } from '../library/inspect';
import type { MapOptions } from '../library/options';
import { onDisk, readSource } from '../library/read-source';
import { formatNumber } from '../messages/format-number';
import { quoted } from '../messages/plain-text';
import { codeForAll } from '../session/all-responses';
import { answer } from '../session/answers';
import { overviewRow } from '../session/importance';
import { predictFileForAll } from '../session/predict';
import { suggestRunsForAll } from '../session/suggest';
import type { Result } from '../verdict/result';
import { runsFor } from './explain';
import { formatInspection } from './inspect';
import { dataOptions, type Flags, open, openAndTell, type Opened, rolesOf, tellProblems } from './opening';
import { json, type Output, saveFile } from './output';
import { formatOverview } from './overview';
import { formatRanking } from './ranking';
import { printProblems } from './terminal';

function shortfall({ trust, ranking: [{ q2 }] }: Result, least: number): string | undefined {
  if (trust === 'blind')
    return 'These rows cannot show the error, so the Q² that --min-q2 asks for cannot be confirmed.';
  if (q2 < least) return `The winner's Q² is ${formatNumber(q2, 6)}, below the ${least} that --min-q2 asks for.`;
  return undefined;
}

function requireQ2({ found, several }: Opened, least: number): void {
  for (const { result } of several?.estimates ?? [found]) {
    const why = shortfall(result, least);
    if (why === undefined) continue;
    process.stderr.write(`${several ? `For ${quoted(result.data.response.name)}: ` : ''}${why}\n`);
    process.exitCode ||= 1;
  }
  if (several?.failures.length) process.exitCode ||= 1;
}

type EstimateFlags = Flags & { csv?: boolean; all?: boolean; report?: string; minQ2?: number };

async function rankings(opened: Opened, flags: EstimateFlags): Promise<Output> {
  const { found, several, run } = opened;
  const width = process.stdout.columns;
  if (!several) {
    if (flags.csv) return { kind: 'csv', text: await found.rankingCsv() };
    return flags.json ? json(found.result) : { kind: 'text', text: formatRanking(found.result, flags.all, width) };
  }
  const { analyses, estimates, failures } = several;
  const results = estimates.map(({ result }) => result);
  if (flags.csv) return { kind: 'csv', text: rankingsCsv(results) };
  if (flags.json) return json({ version: 1, results, ...(failures.length > 0 && { failures }) });
  const overview = formatOverview(await Promise.all(analyses.map((analysis) => overviewRow(analysis, run))));
  const whole = flags.all ? results.map((result) => `\n${formatRanking(result, true, width)}`) : [];
  return { kind: 'text', text: [rolesOf(opened), overview, ...whole].join('') };
}

export async function estimate(data: string, flags: EstimateFlags): Promise<Output> {
  const opened = await (flags.csv ? openAndTell : open)(data, flags);
  const afterwards = async (): Promise<void> => {
    if (!flags.csv) tellProblems(opened);
    if (flags.report !== undefined) await saveFile(flags.report, await opened.found.report());
    if (flags.minQ2 !== undefined) requireQ2(opened, flags.minQ2);
  };
  return { ...(await rankings(opened, flags)), afterwards };
}

export async function inspect(data: string, flags: Flags): Promise<Output> {
  const inspection = await inspectFile(data, dataOptions(flags));
  return flags.json ? json(inspection, 0) : { kind: 'text', text: formatInspection(inspection) };
}

export async function predict(data: string, flags: Flags & { at: string; keepColumns?: boolean }): Promise<Output> {
  const at = await readSource(onDisk(flags.at));
  const { analysis, several, run } = await openAndTell(data, flags);
  const request = { predictorId: flags.predictor ?? '1', at, keepColumns: flags.keepColumns };
  const { csv, problems } = await (several
    ? predictFileForAll(several.analyses, request, run)
    : answer(analysis, 'predict', request, run));
  return { kind: 'csv', text: csv, afterwards: () => printProblems(problems) };
}

export async function suggest(data: string, flags: Flags & { count: number; target?: string }): Promise<Output> {
  const opened = await openAndTell(data, flags, flags.target === undefined ? 'several' : 'one');
  const { analysis, several, run } = opened;
  const predictorId = flags.predictor ?? '1';
  const count = flags.target === undefined ? flags.count : await runsFor(opened, flags.target);
  const { inputs } = analysis.dataset;
  if (count === 0) return { kind: 'csv', text: suggestionCsv(inputs, { sites: [], gain: [] }) };
  const suggestion = await (several
    ? suggestRunsForAll(several.analyses, count, run)
    : answer(analysis, 'suggest', { predictorId, count }, run));
  const { note } = suggestion;
  const afterwards = (): void => printProblems(note ? [{ severity: 'info', code: 'next-runs', message: note }] : []);
  return { kind: 'csv', text: suggestionCsv(inputs, suggestion), afterwards };
}

export async function exportModel(data: string, flags: Flags & { to: Language }): Promise<Output> {
  const { found, several, run } = await openAndTell(data, flags);
  return {
    kind: 'text',
    text: await (several ? codeForAll(several.analyses, flags.to, run) : found.exportModel(flags.to, flags)),
  };
}

export async function report(data: string, flags: Flags): Promise<Output> {
  return { kind: 'text', text: await (await openAndTell(data, flags)).found.report(flags) };
}

export async function map(data: string, flags: Flags & MapOptions): Promise<Output> {
  return { kind: 'csv', text: await (await openAndTell(data, flags, 'one')).found.mapCsv(flags) };
}
