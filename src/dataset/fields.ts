import { isTimeAlone, parseDate } from '../formats/cells/date';
import { isNumeric, type Column } from '../formats/column';
import { quoted } from '../messages/plain-text';
import type { Kind, TableSettings } from '../study/table-types';
import type { Variable } from './dataset';
import { readValue, truthOf } from './spelling';
import { tallyOf } from './tally';

/** A column read by its kind: `values` hold a label's index or a date's days, and `numbers` counts those too. */
export interface Field extends Column {
  variable: Variable;
  /** The same cells read as plain numbers. */
  source: Column;
}

export const AMBIGUOUS_DATE = 'ambiguous-date';

/** Marks for a missing number that are words a category may have. */
const LABEL_WORDS = /^(?:none|nil|fail(?:ed|ure)?|crash(?:ed)?|diverged|timeout|error|pending|planned)$/i;
/** A column of numbers and words with more values than this holds measurements, and the words are faults. */
const MOST_MIXED_LABELS = 12;

/** `stated` is the study's kind. If the cells do not fit it, the field has an error, which matters only when it is used. */
export function fieldOf(column: Column, stated?: Kind, order?: TableSettings['dateOrder']): Field {
  if (stated === 'category' || stated === 'switch') return labelled(column, stated);
  const dates = stated === 'date' || (!stated && mayHoldDates(column)) ? dated(column, order) : undefined;
  if (dates && 2 * dates.numbers > column.texts + column.numbers) return dates;
  if (stated === 'date') return misfit(column, 'holds no dates such as 2024-03-31, so it cannot be of the kind "date"');
  if (isNumeric(column) || column.texts + column.censored.size === 0) return numeric(column);
  return stated ? misfit(column, `holds text, so it cannot be of the kind "${stated}"`) : labelled(column);
}

/** An input such as "sqrt", "log2", 0.5, or 304, 316, "6061-T6": a few values, all repeated, of which some are words. */
export function mixesLabels(column: Column): boolean {
  const counts = new Map<string, number>();
  let words = 0;
  for (let row = 0; row < column.grid.rows && counts.size <= MOST_MIXED_LABELS; row++) {
    const cell = cellOf(column, row);
    const isWord = (column.kind(row) === 'text' && !column.censored.has(row)) || /^none$/i.test(cell);
    if (isWord) words++;
    if (isWord || column.kind(row) === 'number') counts.set(cell, (counts.get(cell) ?? 0) + 1);
  }
  const areRepeated = [...counts.values()].every((count) => count > 1);
  return counts.size <= MOST_MIXED_LABELS && areRepeated && 10 * words >= column.grid.rows;
}

/** A column of another file, read as the dataset's `variable` is. */
export function fieldLike(column: Column, variable: Variable): Field {
  if (!variable.labels && variable.kind !== 'date') return { ...column, variable, source: column };
  const seen = new Map<string, number>();
  const read = (row: number): number => {
    const cell = cellOf(column, row);
    const held = seen.get(cell) ?? readValue(variable, cell);
    seen.set(cell, held);
    // The reader knows this file's decimal mark.
    const isNumber = variable.labels !== undefined && column.kind(row) === 'number';
    return Number.isNaN(held) && isNumber ? readValue(variable, column.values[row]) : held;
  };
  return holding(column, variable, read);
}

export function cellOf({ grid, position }: Column, row: number): string {
  return grid.ragged.has(row) ? '' : grid.cell(row, position);
}

function numeric(column: Column): Field {
  return { ...column, variable: { name: column.name, ...(column.unit && { unit: column.unit }) }, source: column };
}

function holding(column: Column, variable: Variable, read: (row: number) => number): Field {
  const values = column.values.map((_, row) => read(row));
  return {
    ...column,
    variable,
    source: column,
    values,
    numbers: values.filter((value) => !Number.isNaN(value)).length,
    texts: 0,
    censored: new Set(),
    kind: (row) => (!Number.isNaN(values[row]) ? 'number' : column.kind(row) === 'number' ? 'text' : column.kind(row)),
    problems: [],
  };
}

function misfit(column: Column, cause: string, field = numeric(column)): Field {
  const message = `${quoted(column.name)} ${cause}. Change "kinds" in the study.`;
  return { ...field, problems: [{ severity: 'error', code: 'wrong-kind', message, file: column.grid.file }] };
}

/** Labels are sorted, and each takes the first of its spellings in that order, so the order of rows cannot matter. */
function labelled(column: Column, stated?: 'category' | 'switch'): Field {
  const cells = Array.from(column.values, (_, row) => cellOf(column, row));
  const hasPlus = cells.includes('+');
  const isLabel = (cell: string, row: number): boolean =>
    ['number', 'text'].includes(column.kind(row)) || LABEL_WORDS.test(cell) || (hasPlus && cell === '-');
  const present = cells.map((cell, row) => (cell !== '' && isLabel(cell, row) ? cell : undefined));
  const isYesOrNo = stated !== 'category' && present.every((cell) => cell === undefined || truthOf(cell) !== undefined);
  const keys = present.map((cell, row) => {
    if (cell === undefined) return undefined;
    if (isYesOrNo) return Number(truthOf(cell));
    return Number.isNaN(column.values[row]) ? cell.normalize('NFC') : column.values[row];
  });
  const spellings = new Map<string | number, string>();
  keys.forEach((key, row) => {
    if (key !== undefined && cells[row] <= (spellings.get(key) ?? cells[row])) spellings.set(key, cells[row]);
  });
  const sorted = [...spellings].sort(([a], [b]) =>
    typeof a === typeof b ? Number(a > b) - Number(a < b) : typeof a === 'number' ? -1 : 1,
  );
  const indexes = new Map<string | number | undefined, number>(sorted.map(([key], index) => [key, index]));
  const labels = sorted.map(([, label]) => label);
  const kind = stated ?? (isYesOrNo ? 'switch' : 'category');
  const field = holding(column, { name: column.name, kind, labels }, (row) => indexes.get(keys[row]) ?? NaN);
  if (kind !== 'switch' || labels.length <= 2) return field;
  return misfit(column, `has ${labels.length} values, so it cannot be of the kind "switch"`, field);
}

/** Text, or numbers such as 20240131 under a name that says so. */
function mayHoldDates(column: Column): boolean {
  return !isNumeric(column) || (/dat(?:e|um)|day/i.test(column.name) && !column.values.some((value) => value < 1.9e7));
}

/** 03/04/2024 is read in the order that fits more cells; failing that, the one that puts the dates closer together. */
function dated(column: Column, stated: TableSettings['dateOrder']): Field {
  const cells = Array.from(column.values, (_, row) => cellOf(column, row));
  const [monthFirst, dayFirst] = [false, true].map((isDayFirst) => {
    const seen = new Map<string, number>();
    const days = column.values.map((_, row) => {
      const day = seen.get(cells[row]) ?? (/\d/.test(cells[row]) ? parseDate(cells[row], isDayFirst) : NaN);
      seen.set(cells[row], day);
      return day;
    });
    const known = tallyOf(days).sorted;
    return { days, known, span: known[known.length - 1] - known[0] };
  });
  const lead = dayFirst.known.length - monthFirst.known.length;
  const isDayFirst = stated ? stated === 'day-first' : lead > 0 || (lead === 0 && dayFirst.span < monthFirst.span);
  const { days, known } = isDayFirst ? dayFirst : monthFirst;
  const isTime = 2 * cells.filter(isTimeAlone).length > known.length;
  const clock = isTime ? 'time' : known.every(Number.isInteger) ? undefined : 'date-time';
  const variable: Variable = { name: column.name, kind: 'date', ...(clock && { clock }) };
  if (isDayFirst) variable.dayFirst = true;
  const field = holding(column, variable, (row) => (isTimeAlone(cells[row]) === isTime ? days[row] : NaN));
  const open = dayFirst.days.findIndex((day, row) => Math.abs(day - monthFirst.days[row]) > 0);
  if (stated || lead !== 0 || open < 0) return field;
  const order = isDayFirst ? 'day' : 'month';
  const message = `${quoted(cells[open])} in ${quoted(column.name)} was read with the ${order} first. If that is wrong, set "dateOrder" in the study.`;
  const place = column.grid.place(open, column.position);
  return { ...field, problems: [{ severity: 'warning', code: AMBIGUOUS_DATE, message, ...place }] };
}
