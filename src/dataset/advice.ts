import { QrDecomposition } from 'ml-matrix';
import { leastBy, range } from '../numerics/vectors';
import { sentinelIn } from '../formats/cells/marks';
import { countOf, formatNumber } from '../messages/format-number';
import { hasHeader } from '../formats/names';
import { quoted, quotedList } from '../messages/plain-text';
import type { Problem } from '../messages/problem';
import type { Kind } from '../study/table-types';
import type { Field } from './fields';
import { gatherAlike } from './gather';
import { adviceOnLabels } from './label-advice';
import { ANOTHER_OUTPUT, type Cast } from './roles/cast';
import { holdsDates } from './roles/identifiers';
import { CONSTANT, LABELS_ROWS, MANY_LABELS } from './roles/screen';
import type { Table } from './table';
import { countSettings, tallyOf, valuesIn } from './tally';
import { toUnitCube } from './twins';

/** So many rows are enough to show a linear tie. */
const MOST_FACTORED = 5000;
/** A sweep has so many steps, and may have lost some runs. With fewer, its values are more likely counts or codes. */
const [FEWEST_STEPS, MOSTLY] = [8, 0.8];

/** What the choice of columns may hide. */
export function* adviceOnRoles(
  table: Table,
  { fields, response, guessed, leftOut, program }: Cast,
): Generator<Problem> {
  const [{ file }] = table.grids;
  const last = fields.at(-1);
  if (!hasHeader(table.grids[0]) && table.columns[0].numbers === 0 && table.columns.length > table.grids[0].rows + 1) {
    const message =
      'Each line starts with a name, and there are more columns than rows. If a line is a variable, transpose the table: each run must be a row.';
    yield { severity: 'warning', code: 'maybe-transposed', message, file };
  }
  if (guessed.response && response.grid.headings[response.position].name === '' && hasHeader(response.grid)) {
    const message = `The response was guessed to be ${quoted(response.name)}, which has no name in the header. If that is wrong, set "response" in the study.`;
    yield { severity: 'warning', code: 'doubtful-response', message, file };
  }
  for (const [column, reason] of leftOut) {
    const name = quoted(column.name);
    if (guessed.response && !program && column === last && (reason === CONSTANT || reason === 'empty')) {
      const message = `The last column, ${name}, is ${reason}, so ${quoted(response.name)} was taken as the response. If that is wrong, set "response" in the study.`;
      yield { severity: 'warning', code: 'doubtful-response', message, file };
    }
    if (reason === CONSTANT && guessed.inputs && !column.isOutput) yield constantInput(column);
    const { source } = column;
    const hasNumbers = source.texts > source.numbers && 10 * source.numbers > source.texts;
    if (['text', LABELS_ROWS, MANY_LABELS].includes(reason) && hasNumbers && (guessed.inputs || guessed.response)) {
      const row = column.values.findIndex((_, at) => source.kind(at) === 'text');
      const cell = quoted(column.grid.cell(row, column.position));
      const message = `${name} was left out, since ${countOf(source.texts, 'cell')} of it are text, such as ${cell}. If that means "no value", list it in "format.missing" in the study.`;
      yield { severity: 'warning', code: 'mostly-text', message, ...column.grid.place(row, column.position) };
    }
  }
  if (response.variable.labels) {
    const [no, yes] = response.variable.labels.map(quoted);
    const message = `${quoted(response.name)} counts as 1 for ${yes} and 0 for ${no}, so a prediction is the chance of ${yes}.`;
    yield { severity: 'info', code: 'yes-or-no', message, file };
  }
  const outputs = fields.filter((field) => leftOut.get(field) === ANOTHER_OUTPUT).map(({ name }) => name);
  if (outputs.length > 0) {
    const message = `${quoted(response.name)} is the output being judged. To judge ${quotedList(outputs, 'or', 5)}, set "response" in the study.`;
    yield { severity: 'info', code: 'several-outputs', message, file };
  }
}

export function constantInput({ name, grid }: Field): Problem {
  const message = `${quoted(name)} has the same value in every row, so it is not used as an input.`;
  return { severity: 'info', code: 'constant-input', message, file: grid.file };
}

/** Dates and codes for "no value" that were read as numbers, and values that span several decades. */
export function* adviceOnValues(column: Field, rows: number[], isLog: boolean): Generator<Problem> {
  if (column.variable.kind) return yield* adviceOnLabels(column, rows);
  if (holdsDates(column)) {
    const message = `${quoted(column.name)} seems to hold dates as numbers, so it is used, shown and suggested as a number. To work with dates, write them as 2024-03-31.`;
    yield { severity: 'info', code: 'numeric-dates', message, file: column.grid.file };
  }
  const { sorted: values } = tallyOf(valuesIn(column.values, rows));
  const code = sentinelIn(values);
  const suspects = rows.filter((row) => column.values[row] === code);
  yield* gatherAlike(
    suspects.map((row) => ({
      severity: 'warning',
      code: 'suspect-value',
      message: `${code} in ${quoted(column.name)} was used as a number. If it means "no value", list it in "format.missing" in the study.`,
      ...column.grid.place(row, column.position),
    })),
  );
  // The deciles keep one value near zero from passing for a wide spread.
  const [low, lowDecile, highDecile, high] = [0, 0.1, 0.9, 1].map(
    (share) => values[Math.round(share * (values.length - 1))],
  );
  if (!isLog && code === undefined && low > 0 && high >= 1000 * low && highDecile >= 100 * lowDecile) {
    const span = `${quoted(column.name)} runs from ${formatNumber(low)} to ${formatNumber(high)}`;
    const message = `${span}. Its logarithm may be easier to model: add "transform": { ${quoted(column.name)}: "log" } to the study.`;
    yield { severity: 'info', code: 'consider-log', message, file: column.grid.file };
  }
}

/** Inputs that are a linear function of those before them: their diagonal entry in the QR factors vanishes. */
export function* adviceOnInputs(inputs: Field[], all: number[][]): Generator<Problem> {
  // The rows at each input's ends keep one that seldom changes from looking constant.
  const ends = inputs.flatMap((_, j) => [1, -1].map((sign) => leastBy(all, (point) => sign * point[j])));
  const stride = Math.ceil(all.length / MOST_FACTORED);
  const points = all.filter((point, i) => i % stride === 0 || ends.includes(point));
  const n = points.length;
  const scaled = toUnitCube(points);
  // With as many columns as rows, any further one is a function of them.
  const numbers = range(inputs.length)
    .filter((j) => !inputs[j].variable.labels)
    .slice(0, n - 2);
  const factor = new QrDecomposition(scaled.map((point) => [1, ...numbers.map((j) => point[j])])).upperTriangularMatrix;
  const j = numbers.find((_, k) => Math.abs(factor.get(k + 1, k + 1)) <= 1e-6 * Math.sqrt(n));
  if (j === undefined) return;
  const message = `${quoted(inputs[j].name)} is a linear function of the inputs before it, so their effects cannot be told apart.`;
  yield { severity: 'info', code: 'collinear-inputs', message, file: inputs[j].grid.file };
}

/** Every setting was run at each whole value of an input that was guessed to be whole, so no site lies between them. */
export function* adviceOnWholeSweeps(cast: Cast, kinds: Kind[], rows: number[]): Generator<Problem> {
  for (const [j, field] of cast.inputs.entries()) {
    if (kinds[j] !== 'integer' || cast.kinds.has(field)) continue;
    const { distinct } = tallyOf(valuesIn(field.values, rows));
    const others = cast.inputs.filter((other) => other !== field);
    const count = distinct[distinct.length - 1] - distinct[0] + 1;
    if (count < FEWEST_STEPS || countSettings(cast.inputs, rows) < MOSTLY * count * countSettings(others, rows))
      continue;
    const name = quoted(field.name);
    const message = `${name} was run at its whole values, and the error is judged only there. If it can lie between them, add "kinds": { ${name}: "continuous" } to the study.`;
    yield { severity: 'warning', code: 'whole-values-only', message, file: field.grid.file };
  }
}
