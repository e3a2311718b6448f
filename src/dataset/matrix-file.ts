import { isNumeric, readColumn } from '../formats/column';
import { columnNames } from '../formats/names';
import { readGrid } from '../formats/read-grid';
import type { SourceFile } from '../formats/source';
import { LIMITS } from '../messages/limits';
import { InputError, inputError } from '../messages/problem';
import { fieldLike, type Field } from './fields';
import { isIdentifier } from './roles/identifiers';
import { rowFault } from './rows';
import { checkNoLineSkipped, filledWidth } from './side-table';

/** Reads a matrix of numbers, row by row. A header and a first column of row names are passed over. */
export async function readMatrix(file: SourceFile): Promise<{ rows: number; columns: number; values: Float64Array }> {
  const options = { mostRows: LIMITS.siteRows };
  const grid = await readGrid(file, options);

  checkNoLineSkipped(grid);
  const names = columnNames(grid);
  const read = (position: number): Field =>
    fieldLike(readColumn(grid, position, names[position], options), { name: names[position] });
  const first = read(0);
  const from = !isNumeric(first) || isIdentifier(first) ? 1 : 0;
  const columns = filledWidth(grid) - from;
  const values = new Float64Array(grid.rows * Math.max(columns, 0));
  for (let j = 0; j < columns; j++) {
    const column = read(from + j);
    const doubt = column.problems.find(({ severity }) => severity === 'error');
    if (doubt) throw new InputError([doubt]);
    const bad = column.values.findIndex(Number.isNaN);
    const fault = bad >= 0 && rowFault(bad, [grid], [column], new Set());
    if (fault) throw inputError(fault.code, `${fault.cause}. A matrix needs a number in every cell.`, fault.place);
    for (let row = 0; row < grid.rows; row++) values[row * columns + j] = column.values[row];
  }
  if (values.length === 0) throw inputError('no-numbers', 'The file holds no matrix of numbers.', { file: file.name });
  return { rows: grid.rows, columns, values };
}
