import { censoring } from './cells/censored';
import { settleMark } from './cells/decimal';
import { kindOf, sentinelIn, type CellKind } from './cells/marks';
import { ambiguousMark, parseNumber, type DecimalMark } from './cells/number';
import { splitQuantity, splitUnit, withoutUnit } from './cells/units';
import type { Grid } from './grid';
import { quoted } from '../messages/plain-text';
import type { Problem } from '../messages/problem';
import type { ReadOptions } from './read-grid';
import { GSLIB, GSLIB_LIMIT } from './text/conventions';

/** A column of a grid, read as numbers. */
export interface Column {
  name: string;
  unit?: string;
  isOutput: boolean;
  grid: Grid;
  /** Its index in the grid. */
  position: number;
  /** NaN where a cell is no number, and in ragged rows. */
  values: Float64Array;
  /** How many cells hold numbers, and how many hold text that is no mark for a missing value. */
  numbers: number;
  texts: number;
  /** The rows with a cell such as <0.4 that was not read as a number. They count as neither. */
  censored: Set<number>;
  /** The unit typed in the cells. With `isFraction`, 5% was read as 0.05. */
  typed?: { unit: string; isFraction: boolean };
  kind(row: number): CellKind;
  /** They matter only if the column is used. */
  problems: Problem[];
}

export interface ColumnOptions extends ReadOptions {
  /** Reads <0.4 as 0.4 or as 0.2. A value above a limit is read as that limit either way. */
  censored?: 'skip' | 'limit' | 'half';
}

export function readColumn(grid: Grid, position: number, name: string, options: ColumnOptions): Column {
  const { format, fallback, censored: rule = 'skip' } = options;
  const heading = grid.headings[position];
  const cellAt = (row: number): string => grid.cell(row, position);
  const values = new Float64Array(grid.rows);
  const ambiguous: number[] = [];
  const unread: number[] = [];
  for (let row = 0; row < grid.rows; row++) {
    const cell = grid.ragged.has(row) ? '' : grid.cell(row, position);
    values[row] = parseNumber(cell);
    if (Number.isNaN(values[row])) {
      if (cell !== '') unread.push(row);
    } else if (cell.length < 11 && ambiguousMark(cell)) ambiguous.push(row);
  }

  const problems: Problem[] = [];
  const report = (row: number, severity: Problem['severity'], code: string, message: string): void => {
    problems.push({ severity, code, message, ...grid.place(row, position) });
  };
  const verdicts = new Map<DecimalMark, DecimalMark>();
  const decimalFor = (row: number, cell: string): DecimalMark => {
    const mark = ambiguousMark(cell);
    // A JSON number always has a decimal point.
    if (!mark || (mark === '.' && grid.reading.format.startsWith('JSON'))) return '.';
    const known = format?.decimal ?? verdicts.get(mark);
    if (known) return known;
    const { decimal, doubt } = settleMark(grid, position, mark, fallback?.decimal);
    const readings = `${quoted(cell)} in ${quoted(name)} could be ${parseNumber(cell, '.')} or ${parseNumber(cell, ',')}`;
    const taken = doubt === 'warning' ? `, and was read as ${parseNumber(cell, decimal)}` : '';
    if (doubt)
      report(row, doubt, 'ambiguous-number', `${readings}${taken}. Set "format.decimal" in the study to "." or ",".`);
    verdicts.set(mark, decimal);
    return decimal;
  };
  for (const row of ambiguous) values[row] = parseNumber(cellAt(row), decimalFor(row, cellAt(row)));

  const declared = heading.unit ?? splitUnit(name).unit;
  const plainCount = countNumbers(values);
  const typed = typedUnit(
    unread.map(cellAt),
    declared ?? (/%|pct|percent/i.test(name) ? '%' : undefined),
    plainCount > 0,
  );
  const typedRows = typed ? unread.filter((row) => splitQuantity(cellAt(row))?.unit === typed.unit) : [];
  if (typed?.isFraction && values.some((value) => Math.abs(value) > 1)) {
    const message = `${quoted(name)} mixes percentages and plain numbers: 5% was read as 0.05, and 5 as 5. Write them all one way.`;
    report(typedRows[0], 'warning', 'mixed-percentages', message);
  }
  const areFractions = typed?.unit === '%' && !values.some((value) => Math.abs(value) > 1);
  const fractionRow = areFractions ? values.findIndex((value) => Math.abs(value) > 0) : -1;
  for (const row of typedRows) {
    const cell = withoutUnit(cellAt(row));
    values[row] = parseNumber(cell, decimalFor(row, cell), typed?.isFraction ? -2 : 0);
  }
  if (fractionRow >= 0 && values.some((value) => Math.abs(value) > 1) && !typed?.isFraction) {
    const message = `${quoted(name)} mixes percentages and plain numbers: ${cellAt(fractionRow)} was read as ${values[fractionRow]}%. Write them all one way.`;
    report(fractionRow, 'warning', 'mixed-percentages', message);
  }

  const marks = (format ?? fallback)?.missing?.map((mark) => String(mark).trim()) ?? [];
  const codes = marks.map((mark) => parseNumber(mark));
  const censored = new Set<number>();
  for (const row of unread) {
    const found = marks.includes(cellAt(row)) ? undefined : censoring(cellAt(row));
    if (found?.limit && rule !== 'skip') {
      const limit = parseNumber(found.limit, decimalFor(row, found.limit), typed?.isFraction ? -2 : 0);
      values[row] = rule === 'half' && found.isBelow && limit > 0 ? limit / 2 : limit;
    } else if (found) censored.add(row);
  }
  if (grid.reading.format === GSLIB) {
    values.forEach((value, row) => (values[row] = Math.abs(value) >= GSLIB_LIMIT ? NaN : value));
    codes.push(sentinelIn(values) ?? NaN);
  }
  if (codes.length > 0) values.forEach((value, row) => (values[row] = codes.includes(value) ? NaN : value));
  const kind = (row: number): CellKind => {
    if (!Number.isNaN(values[row])) return 'number';
    const seen = kindOf(cellAt(row));
    return seen === 'number' || marks.includes(cellAt(row)) ? 'missing' : seen;
  };

  return {
    name,
    unit: declared ?? (typed?.isFraction ? undefined : typed?.unit),
    isOutput: heading.isOutput ?? false,
    grid,
    position,
    values,
    numbers: countNumbers(values),
    texts: unread.filter((row) => kind(row) === 'text' && !censored.has(row)).length,
    censored,
    typed,
    kind,
    problems,
  };
}

function countNumbers(values: Float64Array): number {
  let count = 0;
  for (let row = 0; row < values.length; row++) if (!Number.isNaN(values[row])) count++;
  return count;
}

/** A unit beside the numbers is safe to drop if the header declares it, or if every number has the same one. */
function typedUnit(cells: string[], declared: string | undefined, hasPlainNumbers: boolean): Column['typed'] {
  const units = new Set<string>();
  for (const cell of cells) {
    const quantity = splitQuantity(cell);
    if (quantity && kindOf(quantity.number) === 'number') units.add(quantity.unit);
  }
  if (declared !== undefined && units.has(declared)) return { unit: declared, isFraction: false };
  if (units.has('%')) return { unit: '%', isFraction: true };
  const [unit] = units;
  return units.size === 1 && !hasPlainNumbers && declared === undefined ? { unit, isFraction: false } : undefined;
}

/** Classes such as "<5", "5-10" and ">10" are text, though some of them look censored. */
export function isNumeric({ numbers, texts, censored, grid, position }: Column): boolean {
  if (numbers > 0) return numbers + censored.size >= texts;
  const sides = new Set([...censored].map((row) => censoring(grid.cell(row, position))?.isBelow));
  return sides.size === 1 && texts === 0;
}

/** Why a cell cannot be used, if so: a code, and a cause that a message can go on from. */
export function cellFault(column: Column, row: number, isLog: boolean): { code: string; cause: string } | undefined {
  const value = column.values[row];
  if (!Number.isNaN(value)) {
    return isLog && value <= 0
      ? { code: 'not-positive', cause: `${quoted(column.name)} is ${value}, which has no logarithm` }
      : undefined;
  }
  const cell = column.grid.cell(row, column.position);
  if (column.censored.has(row))
    return { code: 'censored', cause: `${quoted(cell)} in ${quoted(column.name)} is censored` };
  if (column.kind(row) === 'text')
    return { code: 'not-a-number', cause: `${quoted(cell)} in ${quoted(column.name)} is not a number` };
  return {
    code: 'missing-value',
    cause: `${quoted(column.name)} has no value${cell === '' ? '' : ` (${quoted(cell)})`}`,
  };
}
