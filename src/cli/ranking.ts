import type { Variable } from '../dataset/dataset';
import { countOf, formatQ2 } from '../messages/format-number';
import { errorInterval, errorNumber, shareOfRange } from '../verdict/error-figure';
import type { Result } from '../verdict/result';
import type { RankedPredictor } from '../selection/summaries';
import { guessLine } from './inspect';
import { type Column as ColumnOf, table, text } from './text-table';

type Column = ColumnOf<RankedPredictor>;

/** A ranking up to this long is listed whole. */
const SHORT = 12;
/** Of the many kinds of kriging, only this many are listed. */
const LEADING_KINDS = 6;
const ESTIMATORS = ['loo', 'blp', 'blup'] as const;

/** Which columns were used, and which were not. */
export function formatRoles({ data }: Result, several?: Result[]): string {
  const nameOf = ({ name, unit, transform, kind }: Variable): string =>
    `${transform ? 'ln ' : ''}${name}${unit && !name.includes(unit) ? ` [${unit}]` : ''}${kind ? ` (${kind})` : ''}`;
  const guess = (guessed: boolean): string => (guessed ? ' (guessed)' : '');
  const inputs = `${data.inputs.length > 1 ? 'inputs' : 'input'} ${data.inputs.map(nameOf).join(', ')}${guess(data.guessed.inputs)}`;
  const responses = several?.map((result) => result.data.response) ?? [data.response];
  const judged = several
    ? `responses ${responses.map(nameOf).join(', ')}`
    : `${countOf(data.rows, 'row')}; response ${nameOf(data.response)}${guess(data.guessed.response)}`;
  const leftOut = data.leftOut.filter(({ name }) => !responses.some((response) => response.name === name));
  return text([
    `${data.file}: ${judged}; ${inputs}`,
    ...(leftOut.length > 0 ? [`Left out: ${leftOut.map(({ name, reason }) => `${name} (${reason})`).join(', ')}`] : []),
    ...new Set((several?.flatMap((each) => each.data.otherGuesses ?? []) ?? data.otherGuesses)?.map(guessLine)),
  ]);
}

/**
 * The verdict and a table. Unless `all` is set, a long ranking shows only the best predictor of the leading kinds and of
 * each family, without the places, which would jump. LOO, BLP and BLUP are columns where they fit in `width`, and
 * otherwise the winner's are a note.
 */
export function formatRanking(result: Result, all = false, width = Infinity): string {
  const { ranking, data } = result;
  const shown = all || ranking.length <= SHORT ? ranking : leaders(ranking);
  const isWhole = shown.length === ranking.length;
  const error = (squared?: number): string => (squared === undefined ? '' : errorNumber(squared, data.response));
  const place: Column = { heading: '#', cell: (row) => String(ranking.indexOf(row) + 1) };
  const plain = [...(isWhole ? [place] : []), ...leadingColumns(result, error)];
  const estimators = ESTIMATORS.map((name): Column => ({
    heading: `${result.approximate?.figures.includes(name) ? '~' : ''}${name.toUpperCase()}`,
    cell: (row) => error(row[name]),
  }));
  const details: Column = { heading: 'Details', cell: (row) => row.details ?? '', isText: true };
  const named = shown.some((row) => row.details) ? [[...plain, ...estimators, details]] : [];
  const fits = (lines: string[]): boolean => lines.every((line) => line.trimEnd().length < width);
  const layouts = [...named, [...plain, ...estimators], plain].map((columns) => ({
    columns,
    // Details are worth no wrapping.
    lines: table(columns, shown, all || columns.includes(details) ? Infinity : width),
  }));
  const { columns, lines } = layouts.find((layout) => all || fits(layout.lines)) ?? layouts.at(-1)!;

  const [winner] = ranking;
  const notes = [
    result.trust === 'blind'
      ? 'These figures are only the part of the error that the rows can show.'
      : 'Error is how far off a prediction typically is; the truth lies in the interval nine times out of ten.',
    'LOO predicts each row from the others. BLP and BLUP weight those misses to speak for the space between the rows.',
    columns === plain &&
      `For the best: ${estimators.map(({ heading, cell }) => `${heading} ${cell(winner)}`).join(', ')}.`,
    shown.some(({ tied }) => tied) && 'The rows cannot tell a tied predictor from the best.',
    (!isWhole || columns === plain) &&
      `--all lists all ${ranking.length} predictors in full, with their places for --predictor.`,
  ].filter((note) => note !== false);
  return formatRoles(result) + text(['', ...result.verdict, ...(result.learnt ?? []), '', ...lines, '', ...notes]);
}

function leaders(ranking: RankedPredictor[]): RankedPredictor[] {
  const kinds = ranking.filter((row) => row === ranking.find(({ group }) => group === row.group));
  const bestOf = (family: string): RankedPredictor | undefined => kinds.find((row) => row.predictor.family === family);
  return kinds.filter((row, place) => place < LEADING_KINDS || row === bestOf(row.predictor.family));
}

function leadingColumns({ ranking, data }: Result, error: (squared?: number) => string): Column[] {
  const {
    response,
    responseRange: [low, high],
  } = data;
  const columns: (Column | false)[] = [
    { heading: 'Predictor', cell: (row) => `${row.label}${row.tied ? ' (tied)' : ''}`, isText: true },
    {
      heading: response.unit && !response.transform ? `Error (${response.unit})` : 'Error',
      cell: (row) => error(row.estimate),
    },
    { heading: 'Interval', cell: (row) => errorInterval(row.interval, response) },
    !response.transform && { heading: 'Of range', cell: (row) => shareOfRange(row.estimate, high - low) },
    { heading: 'Q²', cell: (row) => formatQ2(row.q2) },
    ranking.some(({ testMse }) => testMse !== undefined) && { heading: 'Test', cell: (row) => error(row.testMse) },
  ];
  return columns.filter((column) => column !== false);
}
