import { countOf } from '../messages/format-number';
import { inputError, type Place, type Problem } from '../messages/problem';

/** How a file was read. */
export interface Reading {
  /** Such as "delimited text" or "JSON Lines". */
  format: string;
  encoding?: string;
  sheet?: string;
  /** One character, or "whitespace". */
  separator?: string;
  /** The header's line; 0 when there is none. */
  headerRow?: number;
  unitRow?: number;
  /** How many lines were passed over as comments. */
  comments?: number;
}

export interface Heading {
  /** Empty when the file gives none. */
  name: string;
  /** A unit given apart from the name. */
  unit?: string;
  /** The format marks this column as a result of the runs. */
  isOutput?: boolean;
}

/** Replaces the UTF-16 units from `start` up to `end` of a text. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** The data rows of a file in any format, as cells of text that know their place. */
export interface Grid {
  file: string;
  reading: Reading;
  /** One for each column. */
  headings: Heading[];
  rows: number;
  /** Without quotes and surrounding space. */
  cell(row: number, column: number): string;
  line(row: number): number;
  /** A cell's place, or the whole row's. */
  place(row: number, column?: number): Place;
  /** The rows whose cells cannot be matched with the columns, and why. */
  ragged: Map<number, string>;
  /** The edits that add rows in the file's own dialect. Absent when the file is not text. */
  append?(rows: string[][]): Edit[];
  problems: Problem[];
}

export const MOST_COLUMNS = 100_000;
const MOST_CELLS = 30_000_000;

export function checkRowCount(file: string, rows: number, mostRows: number): void {
  if (rows <= mostRows) return;
  const message = `The file has more than ${countOf(mostRows, 'row')}, which is the limit. Use a well-spread subset of the rows.`;
  throw inputError('too-many-rows', message, { file });
}

/** A small file can describe a huge table, with one long row or one distant cell. */
export function checkExtent(file: string, rows: number, columns: number): void {
  if (columns <= MOST_COLUMNS && rows * columns <= MOST_CELLS) return;
  const limits = `${countOf(MOST_COLUMNS, 'column')} and ${countOf(MOST_CELLS, 'cell')}`;
  const message = `The table spans ${countOf(rows, 'row')} and ${countOf(columns, 'column')}; the limits are ${limits}.`;
  throw inputError('table-too-large', message, { file });
}
