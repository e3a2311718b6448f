import { adviceOnInputs, adviceOnRoles, adviceOnValues, constantInput, geographicInputs } from './advice';
import { isNumeric, type Column } from './column';
import type { Dataset } from './dataset';
import { countOf } from './format-number';
import { MINIMUM_ROWS } from './limits';
import { quoted } from './plain-text';
import { InputError, type Problem } from './problem';
import { CONSTANT, varies, type Cast } from './roles';
import { mergeRows, modelPoints, sortRows, variableOf } from './rows';
import type { Table } from './table';

/** The usable rows of a table whose columns have their parts. */
export function assembleDataset(table: Table, chosen: Cast): Dataset {
  const [grid] = table.grids;
  const { response } = chosen;
  const { whole, planned, problems: skipped } = sortRows(table.grids, chosen);
  let problems = [
    ...table.problems,
    ...[...chosen.inputs, response].flatMap((column) => column.problems),
    ...adviceOnRoles(table, chosen),
    ...skipped,
  ];
  const refuse = (code: string, message: string): never => {
    throw new InputError([{ severity: 'error', code, message, file: grid.file }, ...problems]);
  };
  const checkCount = (rows: number[]): void => {
    if (rows.length >= MINIMUM_ROWS) return;
    const first = problems.find(({ line }) => line !== undefined);
    const example = rows.length < grid.rows && first ? ` Line ${first.line}: ${first.message}` : '';
    refuse(
      'too-few-rows',
      `At least ${MINIMUM_ROWS} usable rows are needed, and this file has ${rows.length}${rows.length < grid.rows ? ` among its ${countOf(grid.rows, 'row')}` : ''}.${example}`,
    );
  };

  const fatal = problems.find(({ severity }) => severity === 'error');
  if (fatal) throw new InputError([fatal]);
  checkCount(whole);
  const valuesOf = (column: Column): number[] => whole.map((row) => column.values[row]);
  if (!varies(valuesOf(response))) {
    refuse(
      'constant-response',
      `The response ${quoted(response.name)} is constant (${response.values[whole[0]]} in every row), so there is nothing to predict. Choose another with "response" in the study.`,
    );
  }
  const constants = chosen.inputs.filter((column) => !varies(valuesOf(column)));
  const cast = { ...chosen, inputs: chosen.inputs.filter((column) => !constants.includes(column)) };
  const { inputs } = cast;
  if (inputs.length === 0)
    refuse('no-inputs', 'Every input is constant over the usable rows. Choose others with "inputs" in the study.');
  for (const column of [...inputs, response]) {
    // Errors are squared twice on the way to their variance.
    const size = cast.logs.has(column) ? 1 : Math.max(...valuesOf(column).map(Math.abs));
    const most = column === response ? 1e70 : 1e150;
    if (size > most || size < 1 / most) {
      const message = `${quoted(column.name)} reaches ${size}, which is too ${size > 1 ? 'large' : 'small'} to compute with. Change its unit, or if it means "no value", list it in "format.missing" in the study.`;
      const row = whole.find((at) => Math.abs(column.values[at]) === size) ?? 0;
      throw new InputError([
        { severity: 'error', code: 'extreme-value', message, ...column.grid.place(row, column.position) },
      ]);
    }
  }

  const { kept, hasReplicates, problems: merged } = mergeRows(grid, whole, cast);
  problems = [...problems, ...constants.map(constantInput), ...merged];
  checkCount(kept);
  problems = [
    ...problems,
    ...[...inputs, response].flatMap((column) => [...adviceOnValues(column, kept, cast.logs.has(column))]),
    ...adviceOnInputs(inputs, modelPoints(kept, inputs, cast)),
  ];

  const inputsAt = (row: number): number[] => inputs.map(({ values }) => values[row]);
  const x = kept.map(inputsAt);
  const geographic = geographicInputs(cast, x);
  return {
    file: grid.file,
    inputs: inputs.map((column) => variableOf(column, cast)),
    response: variableOf(response, cast),
    guessed: cast.guessed,
    leftOut: table.columns.flatMap((column) => {
      const reason = constants.includes(column) ? CONSTANT : cast.leftOut.get(column);
      return reason ? [{ name: column.name, reason }] : [];
    }),
    x,
    y: kept.map((row) => response.values[row]),
    places: kept.map((row) => {
      const { line, column, endColumn } = response.grid === grid ? grid.place(row, response.position) : {};
      return line === undefined || column === undefined ? { line: grid.line(row) } : { line, column, endColumn };
    }),
    planned: planned.map(inputsAt),
    hasReplicates,
    ...(geographic && { geographic }),
    numericColumns: table.columns.filter(isNumeric).map(({ name }) => name),
    problems: inFileOrder(problems),
  };
}

/** What concerns the whole file comes first. */
function inFileOrder(problems: Problem[]): Problem[] {
  return problems.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
