import { findName } from '../formats/names';
import { quoted } from '../messages/plain-text';
import { inputError } from '../messages/problem';
import type { StudySettings } from '../study/types';
import type { Dataset, Variable } from './dataset';
import type { Field } from './fields';
import type { Cast } from './roles/cast';
import { coordinatesIn, sphereIn } from './roles/survey';
import { onCircle } from './spelling';
import { countSettings, tallyOf, valuesIn } from './tally';

/** Suggested runs are rounded to a 10,000th of the range, so wider ranges stay whole anyway. */
const WIDEST_INTEGER = 10_000;

/** The cast's inputs over the rows that are used, and each row's held values. */
export interface Inputs {
  variables: Variable[];
  geographic?: Dataset['geographic'];
  /** NaN for a label that no used row has. */
  at(row: number): number[];
  /** Whole numbers that were read as continuous, since nearly every combination of them has been run. */
  exhausted: Field[];
}

export function variableOf(field: Field, { logs }: Cast): Variable {
  return { ...field.variable, ...(logs.has(field) && { transform: 'log' }) };
}

export function describeInputs(cast: Cast, rows: number[], study: StudySettings): Inputs {
  const { inputs, kinds } = cast;
  const values = inputs.map((field) => Array.from(tallyOf(valuesIn(field.values, rows)).distinct));
  const sphere = sphereAmong(cast, rows);
  const coordinates = [...(sphere ?? []), ...coordinatesIn(inputs)];
  const isWhole = (field: Field, j: number): boolean =>
    // A study that lists its predictors gives the numbers that it always gave.
    !study.predictors &&
    !field.variable.kind &&
    !kinds.has(field) &&
    !coordinates.includes(field) &&
    looksWhole(values[j], field, study);
  const whole = inputs.filter(isWhole);
  const isExhausted = isEveryCombinationRun(cast, whole, values, rows);

  const variables = inputs.map((field, j): Variable => {
    const variable = variableOf(field, cast);
    const { labels } = variable;
    if (labels) return { ...variable, labels: values[j].map((index) => labels[index]) };
    if (field === sphere?.[0]) return { ...variable, circle: circleOf(values[j]) };
    if (kinds.get(field) === 'levels') return { ...variable, kind: 'levels', levels: values[j] };
    if (kinds.get(field) === 'integer') checkWhole(field, rows);
    const isInteger = kinds.get(field) === 'integer' || (whole.includes(field) && !isExhausted);
    return isInteger ? { ...variable, kind: 'integer' } : variable;
  });
  const held = (value: number, j: number): number => {
    if (!variables[j].labels) return onCircle(variables[j], value);
    return values[j].includes(value) ? values[j].indexOf(value) : NaN;
  };
  return {
    variables,
    exhausted: isExhausted ? whole : [],
    geographic: sphere && { longitude: inputs.indexOf(sphere[0]), latitude: inputs.indexOf(sphere[1]) },
    at: (row) => inputs.map((field, j) => held(field.values[row], j)),
  };
}

/** −1 and 1 are the codes of a design, and a range or a distribution in the study may ask for what lies between. */
function looksWhole(values: number[], { name }: Field, { domain }: StudySettings): boolean {
  const [low, high] = [values[0], values[values.length - 1]];
  const isCoded = low === -high && high <= 3;
  const entry = <T>(byName: Record<string, T> = {}): T | undefined =>
    byName[Object.keys(byName).find((key) => findName([name], key) === 0) ?? ''];
  const isAskedBetween =
    entry(domain?.distributions) !== undefined || entry(domain?.bounds)?.every(Number.isInteger) === false;
  return values.every(Number.isInteger) && high - low < WIDEST_INTEGER && !isCoded && !isAskedBetween;
}

/** When nearly every combination of whole numbers has been run, only what lies between them is left to predict. */
function isEveryCombinationRun({ inputs }: Cast, whole: Field[], values: number[][], rows: number[]): boolean {
  const counts = inputs.map((field, j) => {
    if (field.variable.labels) return values[j].length;
    return whole.includes(field) ? values[j][values[j].length - 1] - values[j][0] + 1 : Infinity;
  });
  const combinations = counts.reduce((product, count) => product * count);
  return 0.8 * combinations <= rows.length && 0.8 * combinations <= countSettings(inputs, rows);
}

function checkWhole({ name, values, grid, position }: Field, rows: number[]): void {
  const row = rows.find((at) => !Number.isInteger(values[at]));
  if (row === undefined) return;
  const message = `${quoted(name)} is of the kind "integer", but is ${values[row]} here. Mend the cell, or change "kinds" in the study.`;
  throw inputError('wrong-kind', message, grid.place(row, position));
}

function sphereAmong({ inputs, kinds, logs }: Cast, rows: number[]): [Field, Field] | undefined {
  const candidates = inputs.filter((field) => !logs.has(field));
  const sphere = sphereIn(candidates, kinds);
  for (const field of inputs) {
    const kind = kinds.get(field);
    if (kind !== 'longitude' && kind !== 'latitude') continue;
    const [other, most] = kind === 'longitude' ? ['latitude', 360] : ['longitude', 90];
    const row = rows.find((at) => Math.abs(field.values[at]) > most);
    if (row !== undefined) {
      const message = `${quoted(field.name)} is ${field.values[row]} here, but a ${kind} is from -${most} to ${most} degrees.`;
      throw inputError('wrong-kind', message, field.grid.place(row, field.position));
    }
    if (!sphere) {
      const message = `${quoted(field.name)} is of the kind "${kind}", so another input must be of the kind "${other}", and neither can have a logarithm.`;
      throw inputError('wrong-kind', message, { file: field.grid.file });
    }
  }
  return sphere;
}

/** Cuts the circle in the middle of the widest gap. Of equal gaps, the one at the table's own seam wins. */
function circleOf(longitudes: number[]): Variable['circle'] {
  const written = longitudes[longitudes.length - 1] > 180 && longitudes[0] >= 0 ? 0 : -180;
  const start = longitudes[0];
  const turned = longitudes.map((value) => start + ((value - start) % 360)).sort((a, b) => a - b);
  let [west, gap] = [start, start + 360 - turned[turned.length - 1]];
  turned.forEach((value, i) => {
    if (i > 0 && value - turned[i - 1] > gap + 1e-9) [west, gap] = [value, value - turned[i - 1]];
  });
  return { from: west - gap / 2, written };
}
