import type { Grid } from '../formats/grid';
import { countOf } from '../messages/format-number';
import { MINIMUM_ROWS } from '../messages/limits';
import { quoted } from '../messages/plain-text';
import { InputError, inputError, type Problem } from '../messages/problem';
import type { Dataset } from './dataset';
import { cellOf, type Field } from './fields';
import type { Cast } from './roles/cast';
import { groupsOf } from './roles/groups';
import { CONSTANT, varies } from './roles/screen';

// What the usable rows must have in them to be a dataset.

/** The square of a larger value, or of a smaller one than its inverse, leaves the range of the arithmetic. */
const LARGEST = 1e140;

export function groupsIn(field: Field, rows: number[], found: Problem[]): Dataset['groups'] {
  const of = groupsOf(field, rows);
  if (of.some((group) => group > 0)) return { column: field.name, of };
  const cause = `${quoted(field.name)} is the same in every usable row, so no group can be left out.`;
  return refuse(field.grid.file, 'one-group', `${cause} Set "groups" to another column or to "none".`, found);
}

/** What was `found` on the way may explain a refusal, so it goes along. */
function refuse(file: string, code: string, message: string, found: Problem[]): never {
  throw new InputError([{ severity: 'error', code, message, file }, ...found]);
}

export function checkCount(grid: Grid, rows: number[], found: Problem[]): void {
  if (rows.length >= MINIMUM_ROWS) return;
  const need = `At least ${MINIMUM_ROWS} usable rows are needed, and this file has ${rows.length}`;
  const first = found
    .filter(({ line }) => line !== undefined)
    .sort((a, b) => (b.more?.length ?? 0) - (a.more?.length ?? 0))[0];
  const losses =
    first && rows.length < grid.rows
      ? ` among its ${countOf(grid.rows, 'row')}. Line ${first.line}: ${first.message}`
      : '.';
  refuse(grid.file, 'too-few-rows', need + losses, found);
}

/** A column may vary in the file, yet not over the rows that are left. */
export function withoutConstants(cast: Cast, rows: number[], found: Problem[]): Cast {
  const isConstant = ({ values }: Field): boolean => !varies(rows.map((row) => values[row]));
  const { name, grid } = cast.response;
  if (isConstant(cast.response)) {
    const cause = `The response ${quoted(name)} is constant (${quoted(cellOf(cast.response, rows[0]))} in every row), so there is nothing to predict.`;
    refuse(grid.file, 'constant-response', `${cause} Choose another with "response" in the study.`, found);
  }
  const constants = cast.inputs.filter(isConstant);
  if (constants.length === cast.inputs.length) {
    refuse(
      grid.file,
      'no-inputs',
      'Every input is constant over the usable rows. Choose others with "inputs" in the study.',
      found,
    );
  }
  return {
    ...cast,
    inputs: cast.inputs.filter((column) => !constants.includes(column)),
    leftOut: new Map([...cast.leftOut, ...constants.map((column) => [column, CONSTANT] as const)]),
  };
}

export function checkMagnitude({ name, values, grid, position }: Field, rows: number[]): void {
  const row = rows.reduce((most, other) => (Math.abs(values[other]) > Math.abs(values[most]) ? other : most));
  const size = Math.abs(values[row]);
  if (size <= LARGEST && size >= 1 / LARGEST) return;
  const cause = `${quoted(name)} reaches ${values[row]}, which is too ${size > 1 ? 'large' : 'small'} to compute with.`;
  const advice = 'Change its unit, or if it means "no value", list it in "format.missing" in the study.';
  throw inputError('extreme-value', `${cause} ${advice}`, grid.place(row, position));
}
