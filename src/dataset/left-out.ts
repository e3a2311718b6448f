import { mean, range, sum } from '../numerics/vectors';
import type { Dataset } from './dataset';
import type { Field } from './fields';
import type { Cast } from './roles/cast';
import { varies } from './roles/screen';

/** The search stops here, so a very wide table costs no more. */
const MOST_SPARE = 50;
/** One column in a thousand that has no effect scores more than this. */
const BEYOND_CHANCE = 3.1;
/** A real effect that is smaller than this share of the squared residuals is not worth an input. */
const LEAST_SHARE = 0.1;

/** A column that is no input and no result of the runs, over the dataset's rows. */
export interface SpareColumn {
  name: string;
  /** Each row's class: its label, or which of a few equal parts of the sorted values it is in. −1 for no value. */
  classes: Int32Array;
  /** It only says which row is which, as a counter does. It may show a drift, but is no likely cause. */
  isLabel: boolean;
}

/** In a survey the other measurements are among them: altitude may explain a temperature. */
export function spareColumns(cast: Cast, rows: number[]): SpareColumn[] {
  const { fields, inputs, response, outputs, isSurvey, leftOut } = cast;
  const isResult = (field: Field): boolean => field === response || (!isSurvey && outputs.includes(field));
  return fields
    .filter((field) => !inputs.includes(field) && !isResult(field))
    .filter((field) => !/^(?:bookkeeping|state of|a result|the same place)/.test(leftOut.get(field) ?? ''))
    .slice(0, MOST_SPARE)
    .flatMap((field) => {
      const values = Float64Array.from(rows, (row) => field.values[row]);
      const isLabel = /^(?:labels the rows|identifiers|row numbers|numbers the repeats)$/.test(
        leftOut.get(field) ?? '',
      );
      return varies(values) ? [{ name: field.name, classes: classesOf(field, values), isLabel }] : [];
    });
}

function classesOf({ variable }: Field, values: Float64Array): Int32Array {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  const parts = Math.min(Math.max(Math.round(Math.cbrt(sorted.length)), 2), 10);
  const distinct = [...new Set(sorted)];
  const isFew = distinct.length <= Math.min(30, sorted.length / 3);
  const cuts = isFew
    ? distinct.slice(1)
    : range(parts - 1).map((k) => sorted[Math.floor(((k + 1) * sorted.length) / parts)]);
  return Int32Array.from(values, (value) => {
    if (Number.isNaN(value)) return -1;
    return variable.labels ? value : cuts.findLastIndex((cut) => cut <= value) + 1;
  });
}

/**
 * The left-out columns that could be behind what looks like noise. `explaining` are those that the residuals follow,
 * the strongest first; `possible` are all that might matter. `residuals` are in the dataset's order.
 */
export function leftOutCauses(
  { spare }: Pick<Dataset, 'spare'>,
  residuals: ArrayLike<number>,
): { explaining: string[]; possible: string[] } {
  const explaining = spare
    .map(({ name, classes }) => ({ name, ...effectOf(classes, residuals) }))
    .filter(({ score, share }) => score > BEYOND_CHANCE && share > LEAST_SHARE)
    .sort((a, b) => b.share - a.share)
    .map(({ name }) => name);
  const possible = spare.filter(({ name, isLabel }) => !isLabel || explaining.includes(name));
  return { explaining, possible: possible.map(({ name }) => name) };
}

/** One-way analysis of variance: the adjusted share between the classes, and F as a normal score by Paulson's formula. */
function effectOf(classes: Int32Array, residuals: ArrayLike<number>): { share: number; score: number } {
  const members: number[][] = [];
  classes.forEach((index, i) => index < 0 || (members[index] ??= []).push(residuals[i]));
  const groups = members.filter(Boolean);
  const squares = (values: number[], centre = mean(values)): number =>
    sum(values.map((value) => (value - centre) ** 2));
  const all = groups.flat();
  const [total, within] = [squares(all), sum(groups.map((group) => squares(group)))];
  const [between, free] = [groups.length - 1, all.length - groups.length];
  const root = Math.cbrt((total - within) / between / (within / free + Number.EPSILON * total));
  const [a, b] = [2 / (9 * between), 2 / (9 * free)];
  return {
    share: 1 - within / free / (total / (all.length - 1)),
    score: ((1 - b) * root - (1 - a)) / Math.sqrt(b * root * root + a),
  };
}
