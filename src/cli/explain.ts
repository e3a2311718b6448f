import { csvLine } from '../export/tables';
import type { ForecastStep, InputShare } from '../insight/explanation-views';
import { requireTarget, targetOf, targetSentence } from '../insight/target';
import type { Explanation, ExplainOptions } from '../library/explain';
import { formatShare } from '../messages/format-number';
import { LIMITS } from '../messages/limits';
import { inputError } from '../messages/problem';
import { forecastOf } from '../session/forecast';
import { errorInterval, typicalError } from '../verdict/error-figure';
import type { Result } from '../verdict/result';
import { type Flags, open, openAndTell, type Opened, rolesOf, tellProblems } from './opening';
import { json, type Output } from './output';
import { type Column, table, text } from './text-table';

const BAR_WIDTH = 24;

function shareColumns({ method }: Explanation): Column<InputShare>[] {
  const cells = (share: number): number => Math.round(BAR_WIDTH * share);
  const bar = ({ alone, total }: InputShare): string =>
    '█'.repeat(cells(method === 'sobol' ? alone : total)).padEnd(cells(total), '░');
  return [
    { heading: 'Input', cell: ({ name }) => name, isText: true },
    { heading: 'Alone', cell: ({ alone }) => formatShare(alone) },
    { heading: method === 'sobol' ? 'Total' : 'Shapley', cell: ({ total }) => formatShare(total) },
    { heading: '', cell: bar, isText: true },
  ];
}

function formatExplanation(found: Explanation, { verdict, data: { response } }: Result): string {
  const { inputs, pairs, forecast, sentences, target, trust } = found;
  const steps: Column<ForecastStep>[] = [
    { heading: 'Rows', cell: ({ rows }) => String(rows) },
    { heading: 'Error', cell: ({ estimate }) => typicalError(estimate, response) },
    { heading: 'Interval', cell: ({ interval }) => errorInterval(interval, response) },
  ];
  const paired = pairs.map(({ names, share }) => `${names.join(' × ')} ${formatShare(share)}`).join(', ');
  const runs = target?.runs ?? 0;
  const blocks = [
    [verdict[0], ...sentences],
    [...table(shareColumns(found), inputs), ...(paired ? [`Pairs: ${paired}`] : [])],
    trust === 'blind' ? [] : table(steps, forecast),
    runs > 0 ? [`"suggest --count ${Math.min(runs, LIMITS.suggestions)}" lists the runs to make.`] : [],
  ];
  return text(blocks.flatMap((lines) => (lines.length > 0 ? ['', ...lines] : [])));
}

export async function explain(data: string, flags: Flags & ExplainOptions): Promise<Output> {
  const opened = await open(data, flags);
  const estimates = opened.several?.estimates ?? [opened.found];
  const found = await Promise.all(estimates.map((each) => each.explain(flags)));
  const afterwards = (): void => tellProblems(opened);
  if (flags.json) return { ...json(opened.several ? { version: 1, results: found } : found[0]), afterwards };
  const parts = found.map(
    (each, t) =>
      (opened.several ? text(['', `== ${each.response} ==`]) : '') + formatExplanation(each, estimates[t].result),
  );
  return { kind: 'text', text: rolesOf(opened) + parts.join(''), afterwards };
}

/** How many runs to suggest for a target error. It is refused if it cannot be reached. */
export async function runsFor({ analysis, run }: Opened, given: string): Promise<number> {
  const { data } = analysis.snapshot.result;
  const rmse = requireTarget(given, data);
  const forecast = await forecastOf(analysis, run);
  const target = targetOf(forecast, rmse);
  const sentence = targetSentence(target, forecast, data.response);
  if (target.runs === null) throw inputError('target', sentence);
  const isCut = target.runs > LIMITS.suggestions;
  process.stderr.write(text([isCut ? `${sentence} These are the first ${LIMITS.suggestions}.` : sentence]));
  return Math.min(target.runs, LIMITS.suggestions);
}

export async function profile(data: string, flags: Flags & { set?: [string, string][] }): Promise<Output> {
  const { found } = await openAndTell(data, flags, 'one');
  const through = await found.profile(Object.fromEntries(flags.set ?? []), flags);
  if (flags.json) return json(through);
  const rows = through.curves.flatMap(({ name, points }) =>
    points.map(({ value, prediction, low, high, outsideDomain }) => [
      name,
      value,
      prediction,
      low,
      high,
      String(outsideDomain),
    ]),
  );
  const place = Object.entries(through.at).map(([name, value]) => `${name} = ${value}`);
  return {
    kind: 'csv',
    text: [['input', 'value', 'prediction', 'low', 'high', 'outsideDomain'], ...rows].map(csvLine).join(''),
    afterwards: () => void process.stderr.write(text([`At ${place.join(', ')}.`, ...through.sentences])),
  };
}
