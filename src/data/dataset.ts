import type { Problem } from './problem';

/** An input or the response. */
export interface Variable {
  name: string;
  unit?: string;
  /** With `log`, models see the natural logarithm of the column. */
  transform?: 'log';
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
  /** Every column that could be chosen as an input or the response. */
  numericColumns: string[];
  problems: Problem[];
}
