import { spellValue } from '../../dataset/spelling';
import { csvLine } from '../../export/tables';
import type { Target } from '../../insight/explanation-views';
import { heldPoint } from '../../dataset/named-point';
import { OUTSIDE_SENTENCE, predictionWords } from '../../insight/profile-words';
import { forecastSentences, requireTarget, targetOf, targetSentence } from '../../insight/target';
import { countOf, formatShare } from '../../messages/format-number';
import { listed, terminalSafe } from '../../messages/plain-text';
import { describeProblem, inputError } from '../../messages/problem';
import type { Queries, QueryName } from '../../session/queries';
import type { Result } from '../../verdict/result';

// What the chat tools say. It is read by a language model, so it is short and always starts with the trust.

const [MOST_WARNINGS, MOST_SHARES, MOST_LINES] = [8, 12, 50];
const WINNER = { predictorId: '1' };

/** As package.json declares it. */
export interface ToolInput {
  table: string;
  response?: string;
  inputs?: string[];
  points?: Record<string, number | string | boolean>[];
  count?: number;
  target?: string | number;
}

export interface Subject {
  result: Result;
  ask<Name extends QueryName>(name: Name, request: Queries[Name]['request']): Promise<Queries[Name]['reply']>;
}

type Reply = (subject: Subject, input: ToolInput) => Promise<string[]>;

async function moreRuns(
  { result, ask }: Subject,
  given?: string | number,
): Promise<{ lines: string[]; target?: Target }> {
  const { data } = result;
  const rmse = given === undefined ? undefined : requireTarget(given, data);
  const forecast = await ask('forecast', {});
  if (rmse === undefined) return { lines: forecastSentences(forecast, data.response) };
  const target = targetOf(forecast, rmse);
  return { lines: [targetSentence(target, forecast, data.response)], target };
}

const estimate: Reply = async ({ result: { verdict, learnt = [], data } }) => {
  const others = data.outputs.filter((name) => name !== data.response.name);
  return [
    ...verdict.slice(1),
    ...learnt,
    ...(others.length > 0 ? [`Other outputs, to pass as "response": ${listed(others)}.`] : []),
  ];
};

const explain: Reply = async (subject, { target }) => {
  const [{ sentences, inputs, method }, { lines }] = await Promise.all([
    subject.ask('importance', WINNER),
    moreRuns(subject, target),
  ]);
  const shares = inputs.map(({ name, total }) => `${name} ${formatShare(total)}`);
  const measure = method === 'sobol' ? "Total Sobol' shares" : 'Shapley shares';
  return [...sentences, `${measure}: ${listed(shares, 'and', MOST_SHARES)}.`, ...lines];
};

const predict: Reply = async ({ result: { data, trust }, ask }, { points = [] }) => {
  if (points.length < 1 || points.length > MOST_LINES)
    throw inputError('bad-point', `Give from 1 to ${MOST_LINES} points, each with a value for every input.`);
  const found = await ask('predictPoints', { points: points.map((point) => heldPoint(data.inputs, point)) });
  return found.map((point, i) => {
    const words = predictionWords(point, data.response, trust === 'blind').join('');
    return `Point ${i + 1}: ${words}${point.isInside ? '' : ` ${OUTSIDE_SENTENCE}`}`;
  });
};

const suggest: Reply = async (subject, input) => {
  const { inputs } = subject.result.data;
  const { lines = [], target } = input.target === undefined ? {} : await moreRuns(subject, input.target);
  const wanted = input.count ?? (target ? target.runs : 5);
  if (target && !wanted) return lines;
  const count = Math.min(wanted ?? 0, MOST_LINES);
  const { sites, note } = await subject.ask('suggest', { ...WINNER, count });
  const rows = [
    inputs.map(({ name }) => name),
    ...sites.map((site) => inputs.map((each, j) => spellValue(each, site[j]))),
  ];
  const which = count === wanted ? countOf(count, 'run') : `The first ${count} runs`;
  return [
    ...lines,
    `${which} to make, best first, as CSV. The table was not changed.`,
    ...rows.map((row) => csvLine(row).trimEnd()),
    ...(note ? [note] : []),
  ];
};

export const REPLIES = { estimate, explain, predict, suggest };
export type ToolName = keyof typeof REPLIES;

export async function toolReply(tool: ToolName, subject: Subject, input: ToolInput): Promise<string> {
  const { data, trust, verdict, problems } = subject.result;
  const warnings = problems.filter(({ severity }) => severity !== 'info').map(describeProblem);
  const inputs = listed(
    data.inputs.map(({ name }) => name),
    'and',
    Infinity,
  );
  return [
    `${data.file}: ${data.response.name} from ${inputs}${data.guessed.inputs ? ' (roles guessed)' : ''}; ${countOf(data.rows, 'row')}.`,
    `Trust: ${trust}`,
    verdict[0],
    ...(await REPLIES[tool](subject, input)),
    warnings.length > 0 ? 'Warnings:' : 'Warnings: none',
    ...warnings.slice(0, MOST_WARNINGS).map((warning) => `- ${warning}`),
    ...(warnings.length > MOST_WARNINGS ? [`- and ${warnings.length - MOST_WARNINGS} more`] : []),
  ]
    .map(terminalSafe)
    .join('\n');
}
