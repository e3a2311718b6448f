import { cellFault, type Column } from '../formats/column';
import { toModelScale, type Variable } from './dataset';
import { countOf } from '../messages/format-number';
import type { Grid } from '../formats/grid';
import { quoted } from '../messages/plain-text';
import type { Place, Problem } from '../messages/problem';
import type { Cast } from './roles';
import { findTwins } from './twins';

export function variableOf(column: Column, { logs }: Cast): Variable {
  return {
    name: column.name,
    ...(column.unit && { unit: column.unit }),
    ...(logs.has(column) && { transform: 'log' }),
  };
}

/** Why a row cannot be used, if so: it is ragged, or one of `columns` has no usable number in it. */
export function rowFault(
  row: number,
  grids: Grid[],
  columns: Column[],
  logs: Set<Column>,
): { code: string; cause: string; place: Place } | undefined {
  for (const grid of grids) {
    const cause = grid.ragged.get(row);
    if (cause) return { code: 'ragged-row', cause, place: grid.place(row) };
  }
  for (const column of columns) {
    const fault = cellFault(column, row, logs.has(column));
    if (fault) return { ...fault, place: column.grid.place(row, column.position) };
  }
  return undefined;
}

/** Tells the finished runs from the planned ones and the broken ones. */
export function classifyRows(
  grids: Grid[],
  { inputs, response, logs }: Cast,
): { whole: number[]; planned: number[]; problems: Problem[] } {
  const [whole, planned, problems]: [number[], number[], Problem[]] = [[], [], []];
  const columns = [...inputs, response];
  for (let row = 0; row < grids[0].rows; row++) {
    const fault = rowFault(row, grids, columns, logs);
    if (!fault) whole.push(row);
    else if (response.kind(row) === 'empty' && !rowFault(row, grids, inputs, logs)) {
      planned.push(row);
      problems.push({
        severity: 'info',
        code: 'planned-run',
        message: `${quoted(response.name)} is empty, so this row counts as a planned run.`,
        ...fault.place,
      });
    } else
      problems.push({
        severity: 'warning',
        code: fault.code,
        message: `${fault.cause}, so the row was skipped.`,
        ...fault.place,
      });
  }
  return { whole, planned, problems };
}

/** The values of `columns` in `rows`, as models see them. */
export function modelPoints(rows: number[], columns: Column[], cast: Cast): number[][] {
  const variables = columns.map((column) => variableOf(column, cast));
  return rows.map((row) => columns.map(({ values }, j) => toModelScale(variables[j], values[row])));
}

/** Drops repeated rows, and notes replicates. */
export function mergeRows(
  grid: Grid,
  rows: number[],
  cast: Cast,
): { kept: number[]; hasReplicates: boolean; problems: Problem[] } {
  const twins = findTwins(modelPoints(rows, [...cast.inputs, cast.response], cast)).sort((a, b) => a.row - b.row);
  const dropped = twins.filter(({ kind }) => kind !== 'replicate');
  const problems = dropped.map(({ row, of, kind }): Problem => {
    const other = `line ${grid.line(rows[of])}`;
    const [code, message] =
      kind === 'repeat'
        ? ['duplicate-row', `This row repeats ${other}, so it counts once.`]
        : ['near-duplicate', `This row is too close to ${other} to be told apart from it, so it counts once.`];
    return { severity: 'warning', code, message, ...grid.place(rows[row]) };
  });

  const replicates = twins.filter(({ kind }) => kind === 'replicate');
  if (replicates.length > 0) {
    const [earlier, later] = [rows[replicates[0].row], rows[replicates[0].of]].sort((a, b) => a - b);
    const more = replicates.length > 1 ? ` (and ${countOf(replicates.length - 1, 'more row')} like it)` : '';
    const message = `This row has the inputs of line ${grid.line(earlier)} but another response${more}. All are kept, and the data is treated as noisy.`;
    problems.push({ severity: 'info', code: 'replicates', message, ...grid.place(later) });
  }
  const gone = new Set(dropped.map(({ row }) => row));
  return { kept: rows.filter((_, index) => !gone.has(index)), hasReplicates: replicates.length > 0, problems };
}
