import { isNumeric, type Column } from '../formats/column';
import type { Roles } from './dataset';
import { countOf } from '../messages/format-number';
import { holdsDates, isIdentifier, rowNumbersAmong } from './identifiers';
import { LIMITS } from '../messages/limits';
import { findName } from '../formats/names';
import { quoted, quotedList } from '../messages/plain-text';
import { inputError } from '../messages/problem';
import type { StudySettings } from '../study/types';
import type { Table } from './table';

export const CONSTANT = 'constant';

/** Which columns play which part. */
export interface Cast {
  inputs: Column[];
  response: Column;
  logs: Set<Column>;
  guessed: Roles['guessed'];
  /** The reason for each column that plays no part. */
  leftOut: Map<Column, string>;
}

/** Differences in the last bits are rounding, not variation. */
export function varies(values: Iterable<number>): boolean {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return high - low > 4 * Number.EPSILON * Math.abs(high);
}

/** The columns that the study names; and the others guessed, with the last numeric column that varies as the response. */
export function castColumns(table: Table, study: StudySettings): Cast {
  const { columns } = table;
  const [{ file }] = table.grids;
  const namedInputs = study.inputs?.map((name) => numericColumn(table, name, 'an input'));
  const namedResponse = study.response === undefined ? undefined : numericColumn(table, study.response, 'the response');
  const twice = [...(namedInputs ?? []), namedResponse].find((column, index, all) => all.indexOf(column) < index);
  if (twice) {
    const parts = twice === namedResponse ? 'both as an input and as the response' : 'twice as an input';
    throw inputError('invalid-roles', `${quoted(twice.name)} is named ${parts}.`, { file });
  }

  const free = columns.filter((column) => column !== namedResponse && !namedInputs?.includes(column));
  const leftOut = new Map<Column, string>();
  for (const column of free) {
    const reason = reasonAgainst(column);
    if (reason) leftOut.set(column, reason);
  }
  const usable = (): Column[] => free.filter((column) => !leftOut.has(column));
  // A counter is the input when there is no other, as in a series over days 1, 2, 3…
  const counter = rowNumbersAmong(usable());
  const spare = usable().filter((column) => column !== counter && !column.isOutput).length;
  const needed = Number(!namedInputs) + Number(!namedResponse && !usable().some((column) => column.isOutput));
  if (counter && spare >= needed) leftOut.set(counter, 'row numbers');

  const response = namedResponse ?? usable().at(-1) ?? noResponse(table, leftOut);
  for (const column of usable().filter((other) => other !== response)) {
    if (column.isOutput) leftOut.set(column, 'another output');
    else if (namedInputs) leftOut.set(column, 'not among the inputs');
    else if (2 * sharedRows(column, response) < response.numbers) leftOut.set(column, 'mostly missing');
  }
  const inputs = namedInputs ?? usable().filter((column) => column !== response);
  if (inputs.length === 0) noInputs(table, response, leftOut);
  if (inputs.length > LIMITS.inputs) {
    const message = `${countOf(inputs.length, 'column')} could be inputs; the limit is ${LIMITS.inputs} inputs. Choose them with "inputs" in the study.`;
    throw inputError('too-many-inputs', message, { file });
  }

  const transformed = Object.entries(study.transform ?? {}).map(([name, kind]) => ({
    column: namedColumn(table, name, 'to transform'),
    kind,
  }));
  const logs = new Set(transformed.filter(({ kind }) => kind === 'log').map(({ column }) => column));
  return { inputs, response, logs, guessed: { inputs: !namedInputs, response: !namedResponse }, leftOut };
}

function reasonAgainst(column: Column): string | undefined {
  if (!isNumeric(column)) return column.texts > 0 ? 'text' : 'empty';
  if (!varies(column.values)) return CONSTANT;
  if (isIdentifier(column)) return 'identifiers';
  if (/^(?:notes?|comments?|remarks?)$/i.test(column.name)) return 'text';
  if (holdsDates(column)) return 'dates';
  const isStray = column.grid.headings[column.position].name === '' && 2 * column.numbers < column.grid.rows;
  return isStray && column.grid.reading.headerRow ? 'mostly missing' : undefined;
}

function sharedRows(one: Column, another: Column): number {
  return one.values.filter((value, row) => !Number.isNaN(value) && !Number.isNaN(another.values[row])).length;
}

function namedColumn({ columns, grids }: Table, name: string, purpose: string): Column {
  const names = columns.map((column) => column.name);
  const index = findName(names, name);
  if (index >= 0) return columns[index];
  const message = `There is no column ${quoted(name)} ${purpose}. The columns are ${quotedList(names)}.`;
  throw inputError('unknown-column', message, { file: grids[0].file });
}

function numericColumn(table: Table, name: string, part: string): Column {
  const column = namedColumn(table, name, `to use as ${part}`);
  if (isNumeric(column)) return column;
  const { grid, position } = column;
  const row = column.values.findIndex((_, at) => column.kind(at) === 'text');
  if (row < 0)
    throw inputError('empty-column', `${quoted(column.name)} has no values, so it cannot be ${part}.`, {
      file: grid.file,
    });
  const cause = `${quoted(column.name)} holds text, such as ${quoted(grid.cell(row, position))}, so it cannot be ${part}.`;
  const advice = 'Only numbers can be modelled: leave it out, or make one file for each of its categories.';
  throw inputError('text-column', `${cause} ${advice}`, grid.place(row, position));
}

function listReasons(leftOut: Map<Column, string>): string {
  const reasons = [...leftOut].slice(0, 20).map(([{ name }, reason]) => `${quoted(name)} (${reason})`);
  return reasons.length > 0 ? ` Left out: ${reasons.join(', ')}.` : '';
}

function checkHasRows({ grids: [{ file, rows }] }: Table): void {
  if (rows < 2)
    throw inputError('too-few-rows', `The file has ${countOf(rows, 'row')}; more rows are needed.`, { file });
}

function noResponse(table: Table, leftOut: Map<Column, string>): never {
  checkHasRows(table);
  const message = `No numeric column that varies is left to be the response.${listReasons(leftOut)}`;
  throw inputError('no-response', message, { file: table.grids[0].file });
}

function noInputs(table: Table, response: Column, leftOut: Map<Column, string>): never {
  checkHasRows(table);
  const cause = `Only ${quoted(response.name)} is a numeric column that varies, and both an input and a response are needed.`;
  const advice = 'Name them with "inputs" and "response" in the study, or add a file of outputs with "join".';
  throw inputError('no-inputs', `${cause}${listReasons(leftOut)} ${advice}`, { file: table.grids[0].file });
}
