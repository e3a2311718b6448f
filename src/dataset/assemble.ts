import { isNumeric } from '../formats/column';
import type { Grid } from '../formats/grid';
import { InputError, type Problem } from '../messages/problem';
import type { StudySettings } from '../study/types';
import { adviceOnInputs, adviceOnRoles, adviceOnValues, adviceOnWholeSweeps, constantInput } from './advice';
import { checkCount, checkMagnitude, groupsIn, withoutConstants } from './checks';
import { kindsOf, summariseColumns } from './column-summaries';
import { toModelScale, type Dataset } from './dataset';
import type { Field } from './fields';
import { gatherAlike } from './gather';
import { rolesGuess, rowGuesses } from './guesses';
import { kindGuesses } from './kind-guesses';
import { describeInputs, variableOf } from './kinds';
import { spareColumns } from './left-out';
import { mergeRows } from './repeats';
import { guessLimits, rowsBeyond, statedLimits } from './response-limits';
import type { Cast } from './roles/cast';
import { classifyRows } from './rows';
import type { Table } from './table';
import { valuesIn } from './tally';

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
    ...adviceOnWholeSweeps(cast, kinds, kept),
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

function placeOfResponse(grid: Grid, response: Field, row: number): Dataset['places'][number] {
  const { line, column, endColumn } = response.grid === grid ? grid.place(row, response.position) : {};
  return line === undefined || column === undefined ? { line: grid.line(row) } : { line, column, endColumn };
}
