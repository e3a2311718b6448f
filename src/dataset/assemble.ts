import { isNumeric } from '../formats/column';
import type { Grid } from '../formats/grid';
import { countOf } from '../messages/format-number';
import { MINIMUM_ROWS } from '../messages/limits';
import { quoted } from '../messages/plain-text';
import { InputError, inputError, type Problem } from '../messages/problem';
import type { StudySettings } from '../study/types';
import { adviceOnInputs, adviceOnRoles, adviceOnValues, constantInput } from './advice';
import { kindsOf, summariseColumns } from './column-summaries';
import { toModelScale, type Dataset } from './dataset';
import { cellOf, type Field } from './fields';
import { gatherAlike } from './gather';
import { rolesGuess, rowGuesses } from './guesses';
import { kindGuesses } from './kind-guesses';
import { describeInputs, variableOf } from './kinds';
import { spareColumns } from './left-out';
import { mergeRows } from './repeats';
import { guessLimits, rowsBeyond, statedLimits } from './response-limits';
import type { Cast } from './roles/cast';
import { groupsOf } from './roles/groups';
import { CONSTANT, varies } from './roles/screen';
import { classifyRows } from './rows';
import type { Table } from './table';
import { valuesIn } from './tally';

/** The square of a larger value, or of a smaller one than its inverse, leaves the range of the arithmetic. */
const LARGEST = 1e140;

/** The usable rows of a table whose columns have their parts. */
export function assembleDataset(table: Table, chosen: Cast, study: StudySettings): Dataset {
  const [grid] = table.grids;
  const doubts = [...chosen.inputs, chosen.response].flatMap((column) => column.problems);
  const fatal = doubts.find(({ severity }) => severity === 'error');
  if (fatal) throw new InputError([fatal]);

  const { whole, planned, problems: skipped } = classifyRows(table.grids, chosen);
  const found = [...table.problems, ...doubts, ...adviceOnRoles(table, chosen), ...skipped];
  checkCount(grid, whole, found);
  const cast = withoutConstants(chosen, whole, found);
  const { inputs, response, logs } = cast;
  const used = [...inputs, response];
  for (const column of used) if (!logs.has(column)) checkMagnitude(column, whole);
  const { variables, geographic, at, exhausted } = describeInputs(cast, whole, study);
  const result = variableOf(response, cast);
  const [x, all] = [whole.map(at), [...variables, result]];
  const points = x.map((site, i) =>
    site.concat(response.values[whole[i]]).map((value, j) => toModelScale(all[j], value)),
  );
  const {
    kept: indexes,
    hasReplicates,
    problems: merged,
    guess: repeats,
  } = mergeRows(grid, whole, points, valuesIn(response.values, whole), study);
  const kept = indexes.map((i) => whole[i]);
  checkCount(grid, kept, [...found, ...merged]);

  const y = kept.map((row) => response.values[row]);
  const stated = statedLimits(cast, study);
  const limits = stated ?? guessLimits(cast, y, study);
  const kinds = kindsOf({ inputs: variables, geographic });
  const roles = rolesGuess(cast);
  const problems = [
    ...found,
    ...(roles?.question ? [doubtfulRoles(roles.question, grid)] : []),
    ...chosen.inputs.filter((field) => !inputs.includes(field)).map(constantInput),
    ...merged,
    ...used.flatMap((field) => [...adviceOnValues(field, kept, logs.has(field))]),
    ...adviceOnInputs(
      inputs,
      indexes.map((i) => points[i]),
    ),
    ...gatherAlike(stated ? rowsBeyond(stated, response, kept) : []),
  ];
  return {
    file: grid.file,
    inputs: variables,
    response: result,
    outputs: cast.outputs.map(({ name }) => name),
    guessed: cast.guessed,
    leftOut: leftOutOf(cast),
    x: indexes.map((i) => x[i]),
    y,
    places: kept.map((row) => placeOfResponse(grid, response, row)),
    planned: planned.map(at).filter((site) => site.every(Number.isFinite)),
    hasReplicates,
    ...(geographic && { geographic }),
    ...(cast.groups && { groups: groupsIn(cast.groups, kept, found) }),
    ...(limits?.some((end) => end !== null) && { limits }),
    spare: spareColumns(cast, kept),
    columns: summariseColumns(cast, kinds),
    guesses: [
      roles,
      ...kindGuesses(cast, kinds, exhausted, study),
      ...rowGuesses(cast, stated ? undefined : limits, study),
      repeats,
    ].filter((guess) => guess !== undefined),
    numericColumns: table.columns.filter(isNumeric).map(({ name }) => name),
    // What concerns the whole file comes first.
    problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  };
}

export function leftOutOf({ fields, leftOut }: Cast): Dataset['leftOut'] {
  return fields.flatMap((field) => {
    const reason = leftOut.get(field);
    return reason ? [{ name: field.name, reason }] : [];
  });
}

function doubtfulRoles(question: string, { file }: Grid): Problem {
  const message = `${question} To settle it, name the "inputs" and the "response".`;
  return { severity: 'warning', code: 'doubtful-roles', message, file };
}

function groupsIn(field: Field, rows: number[], found: Problem[]): Dataset['groups'] {
  const of = groupsOf(field, rows);
  if (of.some((group) => group > 0)) return { column: field.name, of };
  const cause = `${quoted(field.name)} is the same in every usable row, so no group can be left out.`;
  return refuse(field.grid.file, 'one-group', `${cause} Set "groups" to another column or to "none".`, found);
}

/** What was `found` on the way may explain a refusal, so it goes along. */
function refuse(file: string, code: string, message: string, found: Problem[]): never {
  throw new InputError([{ severity: 'error', code, message, file }, ...found]);
}

function checkCount(grid: Grid, rows: number[], found: Problem[]): void {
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
function withoutConstants(cast: Cast, rows: number[], found: Problem[]): Cast {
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

function checkMagnitude({ name, values, grid, position }: Field, rows: number[]): void {
  const row = rows.reduce((most, other) => (Math.abs(values[other]) > Math.abs(values[most]) ? other : most));
  const size = Math.abs(values[row]);
  if (size <= LARGEST && size >= 1 / LARGEST) return;
  const cause = `${quoted(name)} reaches ${values[row]}, which is too ${size > 1 ? 'large' : 'small'} to compute with.`;
  const advice = 'Change its unit, or if it means "no value", list it in "format.missing" in the study.';
  throw inputError('extreme-value', `${cause} ${advice}`, grid.place(row, position));
}

function placeOfResponse(grid: Grid, response: Field, row: number): Dataset['places'][number] {
  const { line, column, endColumn } = response.grid === grid ? grid.place(row, response.position) : {};
  return line === undefined || column === undefined ? { line: grid.line(row) } : { line, column, endColumn };
}
