import type { Variable } from '../dataset/dataset';
import { countOf, formatNumber, formatQ2 } from '../messages/format-number';
import { terminalSafe } from '../messages/plain-text';
import { KERNEL_LABELS } from '../numerics/kernel-names';
import type { Result } from '../verdict/result';
import type { RankedPredictor } from '../selection/summaries';

function text(lines: string[]): string {
  return lines.map((line) => `${terminalSafe(line).trimEnd()}\n`).join('');
}

/** Which columns were used, and which were not. */
export function formatRoles({ data }: Result): string {
  const nameOf = ({ name, unit, transform }: Variable): string =>
    `${transform ? 'ln ' : ''}${name}${unit && !name.includes(unit) ? ` [${unit}]` : ''}`;
  const guess = (guessed: boolean): string => (guessed ? ' (guessed)' : '');
  const inputs = `${data.inputs.length > 1 ? 'inputs' : 'input'} ${data.inputs.map(nameOf).join(', ')}${guess(data.guessed.inputs)}`;
  return text([
    `${data.file}: ${countOf(data.rows, 'row')}; response ${nameOf(data.response)}${guess(data.guessed.response)}; ${inputs}`,
    ...(data.leftOut.length > 0
      ? [`Left out: ${data.leftOut.map(({ name, reason }) => `${name} (${reason})`).join(', ')}`]
      : []),
  ]);
}

/** The verdict and a table. Unless `all` is set, a long ranking shows only the best predictor of each group. */
export function formatRanking(result: Result, all = false): string {
  const { ranking, assumed, domain } = result;
  const groups = new Set<string>();
  const shown = ranking.filter(({ group }) => all || ranking.length <= 12 || (!groups.has(group) && groups.add(group)));
  const root = (squared?: number, digits = 3): string =>
    squared === undefined ? '' : formatNumber(Math.sqrt(squared), digits);
  const columns: [string, (row: RankedPredictor) => string][] = [
    ['#', (row) => `${ranking.indexOf(row) + 1}${row.tied ? '=' : ' '}`],
    ['Predictor', (row) => row.label],
    ['Error', (row) => root(row.estimate)],
    ['90% interval', (row) => row.interval.map((end) => root(end, 2)).join(' to ')],
    ['Q²', (row) => formatQ2(row.q2)],
    ['LOO', (row) => root(row.loo)],
    ['BLP', (row) => root(row.blp)],
    ['BLUP', (row) => root(row.blup)],
    ['Stable', (row) => root(row.stable)],
  ];
  if (ranking.some(({ testMse }) => testMse !== undefined)) columns.push(['Test', (row) => root(row.testMse)]);
  const cells = [columns.map(([title]) => title), ...shown.map((row) => columns.map(([, cell]) => cell(row)))];
  const widths = columns.map((_, k) => Math.max(...cells.map((line) => line[k].length)));
  const table = cells.map((line) =>
    line.map((cell, k) => (k === 1 ? cell.padEnd(widths[k]) : cell.padStart(widths[k]))).join('  '),
  );

  const model = assumed.mixture
    ? `a mixture of ${countOf(assumed.mixture.length, 'kernel')}`
    : `${KERNEL_LABELS[assumed.kernel]}, θ = ${formatNumber(assumed.theta)}`;
  const notes = [
    `Errors are root mean squares over ${countOf(domain.sites, 'site')}. Ranked by "${result.rankBy}", assuming ${model}.`,
    ...(shown.some(({ tied }) => tied) ? ['= marks a predictor that the data cannot tell apart from the winner.'] : []),
    ...(shown.length < ranking.length ? [`The best of each group is shown; --all lists all ${ranking.length}.`] : []),
  ];
  return formatRoles(result) + text(['', ...result.verdict, '', ...table, '', ...notes]);
}
