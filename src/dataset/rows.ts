import { censoring } from '../formats/cells/censored';
import { cellFault } from '../formats/column';
import type { Grid } from '../formats/grid';
import { countOf } from '../messages/format-number';
import { quoted, quotedList } from '../messages/plain-text';
import type { Place, Problem } from '../messages/problem';
import { cellOf, type Field } from './fields';
import { gather, type RowProblem } from './gather';
import type { Cast } from './roles/cast';
import { whyUnread } from './spelling';

interface RowFault {
  code: string;
  cause: string;
  place: Place;
  /** Absent when the row is ragged. */
  field?: Field;
}

/** Why a row cannot be used, if so: it is ragged, or one of `fields` has no usable value in it. */
export function rowFault(row: number, grids: Grid[], fields: Field[], logs: Set<Field>): RowFault | undefined {
  for (const grid of grids) {
    const cause = grid.ragged.get(row);
    if (cause) return { code: 'ragged-row', cause, place: grid.place(row) };
  }
  for (const field of fields) {
    const fault = cellFault(field, row, logs.has(field));
    if (!fault) continue;
    const { variable } = field;
    if (fault.code === 'not-a-number' && variable.kind) fault.cause = whyUnread(variable, cellOf(field, row));
    if (fault.code === 'not-a-number' && variable.labels) fault.code = 'unknown-category';
    return { ...fault, field, place: field.grid.place(row, field.position) };
  }
  return undefined;
}

export function skippedRow({ code, cause, place, field }: RowFault): RowProblem {
  const problem: Problem = { severity: 'warning', code, message: `${cause}, so the row was skipped.`, ...place };
  const ofMany = (rows: string): string =>
    code === 'missing-value' && field
      ? `${quoted(field.name)} has no value in ${rows}, so they were skipped. This is the first.`
      : `${cause}. This is the first of ${rows} that were skipped for that.`;
  return { problem, cause: JSON.stringify([code, place.file, field?.name]), ofMany };
}

/** Tells the finished runs from the planned ones and the broken ones. */
export function classifyRows(grids: Grid[], cast: Cast): { whole: number[]; planned: number[]; problems: Problem[] } {
  const { inputs, response, outputs, logs, trials } = cast;
  const [whole, planned, found]: [number[], number[], RowProblem[]] = [[], [], []];
  const [censored, ruledOut, lacking] = [0, 1, 2].map(() => new Map<Field, number[]>());
  const note = (rows: Map<Field, number[]>, field: Field, row: number): void => {
    rows
      .set(field, rows.get(field) ?? [])
      .get(field)
      ?.push(row);
  };
  const used = [...inputs, response];
  for (let row = 0; row < grids[0].rows; row++) {
    const fault = rowFault(row, grids, used, logs);
    const against = fault?.code === 'ragged-row' ? undefined : trials.against(row);
    // A run with another result has been made.
    const isUnmade = response.kind(row) === 'empty' && outputs.every((output) => output.kind(row) !== 'number');
    if (against) {
      note(ruledOut, against, row);
      if (trials.isWaiting(row) && !rowFault(row, grids, inputs, logs)) planned.push(row);
    } else if (!fault) whole.push(row);
    else if (isUnmade && !rowFault(row, grids, inputs, logs)) {
      planned.push(row);
      found.push(plannedRun(response, fault.place));
    } else if (fault.field?.censored.has(row)) note(censored, fault.field, row);
    else {
      found.push(skippedRow(fault));
      if (fault.field) note(lacking, fault.field, row);
    }
  }
  const problems = [
    ...gather(found),
    ...unfinishedRows(trials, whole),
    ...lostLabels(inputs, whole, lacking),
    ...[...censored].map(([field, rows]) => censoredRows(field, rows, field === response)),
    ...[...ruledOut].map(([field, rows]) => ruledOutRows(field, rows, field === trials.status)),
  ];
  return { whole, planned, problems };
}

/** A setting that only some categories have, such as an optimiser's momentum, takes the other categories away with it. */
function* lostLabels(inputs: Field[], whole: number[], lacking: Map<Field, number[]>): Generator<Problem> {
  for (const { name, variable, values, grid } of inputs) {
    if (!variable.labels || lacking.size === 0) continue;
    const left = new Set(whole.map((row) => values[row]));
    for (const [cause, rows] of lacking) {
      const lost = variable.labels.filter((_, index) => !left.has(index) && rows.some((row) => values[row] === index));
      if (lost.length === 0) continue;
      const cure = inputs.includes(cause)
        ? ` To keep them, leave ${quoted(cause.name)} out of the inputs, or fill its cells.`
        : '';
      const message = `No row where ${quoted(name)} is ${quotedList(lost, 'or', 4)} has a value of ${quoted(cause.name)}, so the result says nothing of those rows.${cure}`;
      yield { severity: 'warning', code: 'lost-category', message, file: grid.file };
    }
  }
}

function plannedRun({ name }: Field, place: Place): RowProblem {
  const message = `${quoted(name)} is empty, so this row counts as a planned run.`;
  return {
    problem: { severity: 'info', code: 'planned-run', message, ...place },
    cause: 'planned-run',
    ofMany: (rows) => `${quoted(name)} is empty in ${rows}, so they count as planned runs.`,
  };
}

function placesOf({ grid, position }: Field, [first, ...others]: number[]): Place & Pick<Problem, 'more'> {
  const more = others
    .map((row) => grid.place(row, position))
    .map(({ line, column, endColumn }) => ({ line, column, endColumn }));
  return { ...grid.place(first, position), ...(more.length > 0 && { more }) };
}

function censoredRows(field: Field, rows: number[], isResponse: boolean): Problem {
  const cell = cellOf(field, rows[0]);
  const { isBelow, limit } = censoring(cell) ?? {};
  const cause = `${quoted(field.name)} is censored, as in ${quoted(cell)}, so ${countOf(rows.length, 'row')} ${rows.length > 1 ? 'were' : 'was'} skipped.`;
  const effect = isResponse
    ? `Without its ${isBelow ? 'lowest' : 'highest'} values, predictions are too ${isBelow ? 'high' : 'low'} near those rows, and the estimated error leaves that out.`
    : `The model then knows nothing of its ${isBelow ? 'lowest' : 'highest'} values.`;
  const cure = limit
    ? `To keep them, set "censored" to "limit"${isBelow ? ' or "half"' : ''} in the study.`
    : 'To keep them, write the limit in the cells, as in <0.5, and set "censored" in the study.';
  return { severity: 'warning', code: 'censored', message: `${cause} ${effect} ${cure}`, ...placesOf(field, rows) };
}

function* unfinishedRows({ status, isUnfinished }: Cast['trials'], whole: number[]): Generator<Problem> {
  const rows = isUnfinished ? whole.filter(isUnfinished) : [];
  if (!status || rows.length === 0) return;
  const message = `${countOf(rows.length, 'run')} did not finish, by ${quoted(status.name)}, and ${rows.length > 1 ? 'were' : 'was'} used. Say which rows count with "keep" in the study.`;
  yield { severity: 'warning', code: 'unfinished-run', message, ...placesOf(status, rows) };
}

function ruledOutRows(field: Field, rows: number[], isStatus: boolean): Problem {
  const cells = quotedList([...new Set(rows.map((row) => cellOf(field, row)))].sort(), 'or', 4);
  const cause = `${quoted(field.name)} is ${cells} in ${countOf(rows.length, 'row')}, which ${rows.length > 1 ? 'were' : 'was'} skipped.`;
  const message = isStatus ? `${cause} To count unfinished runs too, set "keep" to "all" in the study.` : cause;
  return { severity: 'info', code: isStatus ? 'unfinished-run' : 'not-kept', message, ...placesOf(field, rows) };
}
