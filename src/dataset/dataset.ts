import type { Problem } from '../messages/problem';
import type { SpareColumn } from './left-out';
import type { ColumnSummary, Guess } from './summary';

/** An input or the response. */
export interface Variable {
  name: string;
  unit?: string;
  /** With `log`, models see the natural logarithm of the column. */
  transform?: 'log';
  /**
   * Absent for a continuous number. Every value is held as one number: a `category` or a `switch` as its index in
   * `labels`, and a `date` as days since 1970-01-01 UTC.
   */
  kind?: 'integer' | 'levels' | 'category' | 'switch' | 'date';
  /** The values of a category or a switch, as the table spells them. */
  labels?: string[];
  /** The only values that an input of the kind `levels` takes, rising. */
  levels?: number[];
  /** For a `date` that is not a whole day: it has a time too, or is a time alone (a fraction of a day). */
  clock?: 'date-time' | 'time';
  /** The table writes 03/04/2024 for the 3rd of April. */
  dayFirst?: boolean;
  /**
   * For a longitude. It is held in [`from`, `from` + 360), where `from` is the middle of the rows' widest gap, so a
   * survey across the date line runs from 170 to 190. The table writes it from `written` up.
   */
  circle?: { from: number; written: -180 | 0 };
}

/** A value in the user's units, as models see it. */
export function toModelScale(variable: Variable, value: number): number {
  return variable.transform === 'log' ? Math.log(value) : value;
}

export function toUserScale(variable: Variable, value: number): number {
  return variable.transform === 'log' ? Math.exp(value) : value;
}

/** How the columns of a table were used. */
export interface Roles {
  inputs: Variable[];
  response: Variable;
  /** The names of all the columns taken for outputs, the response among them, in the table's order. */
  outputs: string[];
  /** Which roles came from a guess, not from the study or a flag. */
  guessed: { inputs: boolean; response: boolean };
  /** Columns that play no part; `reason` is a short phrase such as "row numbers". */
  leftOut: { name: string; reason: string }[];
}

/** The usable rows of a table, in file order. Numbers are finite and in the user's units, before any transform. */
export interface Dataset extends Roles {
  file: string;
  /** One array of inputs for each row. */
  x: number[][];
  y: number[];
  /** Each row's line in the file, and where its response cell lies in that line when it has one. */
  places: { line: number; column?: number; endColumn?: number }[];
  /** Inputs of rows whose response cell is empty: runs that are planned but not yet made. */
  planned: number[][];
  /** Some rows share their inputs but not their response, so the data is noisy. */
  hasReplicates: boolean;
  /** Indexes in `inputs`, when two of them are longitude and latitude in degrees. */
  geographic?: { longitude: number; latitude: number };
  /** The column that puts rows in groups, such as boreholes, and each row's group counting from 0. */
  groups?: { column: string; of: number[] };
  /** What no prediction may pass, in the user's units; null for an open end. */
  limits?: [number | null, number | null];
  spare: SpareColumn[];
  columns: ColumnSummary[];
  guesses: Guess[];
  /** Every column that could be chosen as an input or the response. */
  numericColumns: string[];
  problems: Problem[];
}
