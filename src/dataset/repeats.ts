import type { Grid } from '../formats/grid';
import { countOf } from '../messages/format-number';
import type { Problem } from '../messages/problem';
import type { StudySettings } from '../study/types';
import { lastPlaceIn } from './digits';
import { gather, gatherAlike, type RowProblem } from './gather';
import type { Guess } from './summary';
import { tallyOf } from './tally';
import { findTwins, type Twin } from './twins';

/** Below this chance, two equal results at one setting are more likely a row that was pasted twice. */
const UNLIKELY = 0.02;

export interface Merged {
  /** Indexes in the rows that were given. */
  kept: number[];
  hasReplicates: boolean;
  problems: Problem[];
  guess?: Guess;
}

/**
 * Drops repeated rows, unless some setting has different results: in noisy data an equal result is one more
 * measurement. Each point is a row's inputs and then its response, as models see them; `y` is the response as written.
 */
export function mergeRows(
  grid: Grid,
  rows: number[],
  points: number[][],
  y: Float64Array,
  study: StudySettings,
): Merged {
  const twins = findTwins(points).sort((a, b) => a.row - b.row);
  const replicates = twins.filter(({ kind }) => kind === 'replicate');
  const equal = twins.filter(({ kind }) => kind !== 'replicate');
  const isNoisy = replicates.length > 0;
  // A study that lists its predictors gives the numbers that it always gave.
  const keeps = study.repeats ? study.repeats === 'keep' : isNoisy && !study.predictors;
  const [staying, gone] = keeps ? [twins, []] : [replicates, equal];
  const goneRows = new Set(gone.map(({ row }) => row));
  const isGuess = !study.repeats && equal.length > 0;
  const cure =
    isNoisy && isGuess ? ' If equal results are separate measurements, set "repeats" to "keep" in the study.' : '';
  return {
    kept: points.map((_, index) => index).filter((index) => !goneRows.has(index)),
    hasReplicates: staying.length > 0,
    problems: [
      ...(staying.length > 0 ? [noisyRows(replicates[0] ?? staying[0], staying.length, grid, rows)] : []),
      ...gather(gone.map((twin) => droppedRow(twin, cure, grid, rows))),
      ...gatherAlike(keeps && isGuess ? likelyCopies(twins, y).map((twin) => copiedRow(twin, grid, rows)) : []),
    ],
    guess: isGuess ? repeatsGuess(equal.length, keeps) : undefined,
  };
}

function noisyRows({ row, of, kind }: Twin, count: number, grid: Grid, rows: number[]): Problem {
  const [earlier, later] = [rows[row], rows[of]].sort((a, b) => a - b);
  const more = count > 1 ? `, and ${countOf(count - 1, 'more row')} repeat${count > 2 ? '' : 's'} a setting` : '';
  const message = `This row has the inputs of line ${grid.line(earlier)}${kind === 'replicate' ? ' but another response' : ''}${more}. All are kept, and the data is treated as noisy.`;
  return { severity: 'info', code: 'replicates', message, ...grid.place(later) };
}

function droppedRow({ row, of, kind }: Twin, cure: string, grid: Grid, rows: number[]): RowProblem {
  const other = `line ${grid.line(rows[of])}`;
  const [code, ofOne, ofMany] =
    kind === 'repeat'
      ? ['duplicate-row', `repeats ${other}`, 'repeat another']
      : [
          'near-duplicate',
          `is too close to ${other} to be told apart from it`,
          'are too close to another to be told apart from it',
        ];
  const message = `This row ${ofOne}, so it counts once.${cure}`;
  return {
    problem: { severity: 'warning', code, message, ...grid.place(rows[row]) },
    cause: code,
    ofMany: (count) => `${count} ${ofMany}, so each counts once. The first is this one, beside ${other}.${cure}`,
  };
}

/**
 * Exact repeats that chance does not explain. Two replicates agree about once in as many times as the last digit goes
 * into the gap between replicates; and a value that other rows have too, as a count of 0, may come up at any time.
 * So may a round highest value, which is where a test was stopped.
 */
function likelyCopies(twins: Twin[], y: Float64Array): Twin[] {
  const { distinct, counts } = tallyOf(y);
  const twice = new Set(distinct.filter((_, i) => counts[i] === 2));
  const gaps = twins.filter(({ kind }) => kind === 'replicate').map(({ row, of }) => Math.abs(y[row] - y[of]));
  const gap = gaps.sort((a, b) => a - b)[gaps.length >> 1];
  const placeOf = lastPlaceIn(y);
  const isUnlikely = (value: number): boolean => twins.length * 10 ** placeOf(value) < UNLIKELY * gap;
  const isCap = (value: number): boolean => value === distinct.at(-1) && value === Number(value.toPrecision(2));
  return twins.filter(
    ({ row, kind }) => kind === 'repeat' && twice.has(y[row]) && isUnlikely(y[row]) && !isCap(y[row]),
  );
}

function copiedRow({ row, of }: Twin, grid: Grid, rows: number[]): Problem {
  const message = `This row repeats line ${grid.line(rows[of])} to the last digit, though other repeats differ. Both count. If it is a copy, delete it, or set "repeats" to "merge" in the study.`;
  return { severity: 'warning', code: 'likely-copy', message, ...grid.place(rows[row]) };
}

function repeatsGuess(count: number, keeps: boolean): Guess {
  const choices: Guess['choices'] = [
    { label: 'Count every row', settings: { repeats: 'keep' } },
    { label: 'Count repeats once', settings: { repeats: 'merge' } },
  ];
  const fate = keeps ? 'The data is noisy, so every row counts.' : 'Equal rows count once.';
  const text = `${countOf(count, 'row')} ${count > 1 ? 'repeat' : 'repeats'} the inputs and the result of another. ${fate}`;
  return { key: 'repeats', text, choices: keeps ? choices : choices.reverse() };
}
