import type { RadialPart } from '../../model/formula';
import { cellsOf, type Table } from './layout';

export type Basis = RadialPart['basis'];
/** Functions that turn a user's values into numbers. */
export type Reader =
  | 'read-numbers'
  | 'read-logs'
  | 'read-longitudes'
  | 'read-labels'
  | 'read-dates'
  | 'read-times'
  | 'as-text'
  | 'day-fraction';
export type Maths =
  Basis | 'bend' | 'unbend' | 'indicator' | 'globe' | 'radial' | 'legendre-sum' | 'shepard' | 'local-kriging';
/** A function that exported code may need. */
export type Helper = Reader | Maths;

const NEEDS: Partial<Record<Helper, Helper[]>> = {
  'read-logs': ['read-numbers'],
  'read-longitudes': ['read-numbers'],
  'read-labels': ['as-text'],
  'read-dates': ['as-text', 'day-fraction'],
  'read-times': ['as-text', 'day-fraction'],
};

/** How a language spells the parts of an expression. Calls, sums and products by a number look alike in all. */
export interface Syntax {
  /** A function's name, from words joined by hyphens. */
  name(words: string): string;
  /** A function as an argument. */
  handle(name: string): string;
  text(text: string): string;
  truth(value: boolean): string;
  /** The user's values of an input, counted from 0. */
  given(index: number): string;
  /** The scaled values of an input, counted from 0. */
  scaled(index: number): string;
}

/** The helpers and constants that a file's expressions have used so far. */
export class Scope {
  readonly helpers = new Set<Helper>();
  readonly constants: { name: string; value: Table }[] = [];
  private readonly known = new Map<string, string>();

  constructor(readonly syntax: Syntax) {}

  use(helper: Helper): string {
    this.helpers.add(helper);
    for (const needed of NEEDS[helper] ?? []) this.use(needed);
    return this.syntax.name(helper);
  }

  call(helper: Helper, ...values: (string | number)[]): string {
    return `${this.use(helper)}(${cellsOf(values, String).join(', ')})`;
  }

  /** Equal tables of one stem are written once, so members and responses share their rows. */
  constant(stem: string, suffix: string, value: Table): string {
    const key = stem + JSON.stringify(value);
    let name = this.known.get(key);
    if (name) return name;
    name = stem + suffix;
    for (let copy = 2; this.constants.some((each) => each.name === name); copy++) name = `${stem}${suffix}_${copy}`;
    this.known.set(key, name);
    this.constants.push({ name, value });
    return name;
  }
}
