import { toUserScale, type Dataset, type Variable } from '../dataset/dataset';
import { asWritten } from '../dataset/digits';
import { spellValue } from '../dataset/spelling';
import { csvCell } from '../messages/plain-text';
import { boundsOf, pointsFrom } from '../numerics/points';
import type { Result } from '../verdict/result';
import type { Slice, Suggestion } from '../insight/views';

type Cell = string | number | undefined;

const PLAIN_NUMBER = /^[+-](?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** Numbers at full precision, and text that no spreadsheet will run. */
export function csvLine(cells: Cell[]): string {
  return `${cells.map((cell) => (typeof cell === 'string' && !PLAIN_NUMBER.test(cell) ? csvCell(cell) : cell)).join(',')}\n`;
}

function header(inputs: Variable[], ...more: string[]): string {
  return csvLine([...inputs.map(({ name }) => name), ...more]);
}

function spelled(inputs: Variable[], site: ArrayLike<number>): Cell[] {
  return inputs.map((input, j) => spellValue(input, site[j]));
}

export function suggestionCsv(inputs: Variable[], { sites, gain }: Pick<Suggestion, 'sites' | 'gain'>): string {
  return header(inputs, 'expectedGain') + sites.map((site, k) => csvLine([...spelled(inputs, site), gain[k]])).join('');
}

/** A row for each point of the slice that is in the domain. */
export function mapCsv(
  { inputs, response, x }: Dataset,
  { request, coordinates, prediction, squaredError, moved = [] }: Slice,
): string {
  const size = coordinates[0].length;
  const bounds = boundsOf(pointsFrom(x));
  const rows = prediction.map((value, cell) => {
    const site = inputs.map((_, j) => request.at[j]);
    request.axes.forEach((axis, k) => (site[axis] = coordinates[k][k === 0 ? cell % size : Math.floor(cell / size)]));
    for (const { input, values } of moved) site[input] = values[cell] ?? site[input];
    if (value === null) return '';
    const written = site.map((held, j) => asWritten(held, inputs[j], bounds[j]));
    return csvLine([...spelled(inputs, written), toUserScale(response, value), squaredError[cell] ?? undefined]);
  });
  return header(inputs, 'prediction', 'expectedSquaredError') + rows.join('');
}

export function rankingCsv(result: Result): string {
  return rankingTable([result])
    .map((cells) => csvLine(cells.slice(1)))
    .join('');
}

/** Several responses' rankings, one below another, with the response's name in the first column. */
export function rankingsCsv(results: Result[]): string {
  return rankingTable(results).map(csvLine).join('');
}

function rankingTable(results: Result[]): Cell[][] {
  const columns = ['estimate', 'rmse', 'q2', 'loo', 'blp', 'blup', 'stable', 'sites', 'noiseShare', 'testMse'] as const;
  const used = columns.filter((column) =>
    results.some(({ ranking }) => ranking.some((row) => row[column] !== undefined)),
  );
  const rows = results.flatMap(({ data, ranking }) =>
    ranking.map((row, place) => [
      data.response.name,
      place + 1,
      row.label,
      ...used.map((column) => row[column]),
      ...row.interval,
      String(row.tied),
    ]),
  );
  return [['response', 'rank', 'predictor', ...used, 'intervalLow', 'intervalHigh', 'tied'], ...rows];
}
