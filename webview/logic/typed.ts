import type { Variable } from '../../src/dataset/dataset';
import { onCircle, readValue, snapValue, whyUnread } from '../../src/dataset/spelling';
import { LIMITS } from '../../src/messages/limits';
import type { Limits } from '../../src/study/table-types';
import type { ValueGrid } from '../../src/study/model-types';
import { digitsFor, type Range } from './ranges';
import { bareName, valueText } from './units';

// What the user types in a field. Each reader gives the value, or a sentence on what is wrong.

/** An input's value, which must lie in `range` if that is given. */
export function parseValue(variable: Variable, text: string, range?: Range): number | string {
  const value = variable.kind === 'date' ? readValue(variable, text) : onCircle(variable, parseNumber(text));
  if (Number.isNaN(value)) return `${whyUnread(variable, text)}.`;
  const name = bareName(variable);
  if (variable.levels && !variable.levels.includes(value)) return `${name} is one of ${variable.levels.join(', ')}.`;
  if (variable.kind === 'integer' && snapValue(variable, value) !== value) return `${name} is a whole number.`;
  if (!range || (value >= range.min && value <= range.max)) return value;
  const [low, high] = [range.min, range.max].map((end) => valueText(variable, end, 3 + digitsFor(range)));
  return `${name} runs from ${low} to ${high} in the region. To go further, change the region.`;
}

/** An empty field leaves that end open. */
export function parseLimits(texts: string[]): Limits | string {
  const [low, high] = texts.map((text) => (text.trim() === '' ? null : parseNumber(text)));
  if (Number.isNaN(low) || Number.isNaN(high)) return 'Enter a number, or leave the field empty for no limit.';
  return low !== null && high !== null && low >= high ? 'The lowest value must be below the highest.' : [low, high];
}

/** A number as typed, with a point or a comma; NaN for anything else. */
export function parseNumber(text: string): number {
  const trimmed = text.trim().replace('−', '-');
  // "1,000" could be one or a thousand.
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(trimmed)) return NaN;
  const value = /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(trimmed) ? Number(trimmed.replace(',', '.')) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

export function parseBounds(input: Variable, texts: string[]): [number, number] | string {
  const ends = texts.map((text) => parseValue({ ...input, levels: undefined }, text));
  const [low, high] = ends;
  if (typeof low === 'string' || typeof high === 'string') return String(ends.find((end) => typeof end === 'string'));
  if (!(low < high)) return `Give the lower bound of ${bareName(input)} first.`;
  return input.transform && low <= 0
    ? `${bareName(input)} is on a log scale, so its bounds must be above 0.`
    : [low, high];
}

/** The grid, or undefined for the automatic one, or what is wrong with it. */
export function parseGrid(texts: string[], spacing: 'linear' | 'log'): ValueGrid | undefined | string {
  if (texts.every((text) => text.trim() === '')) return undefined;
  const [from, to, steps] = texts.map(parseNumber);
  if (!(from > 0 && to > from)) return 'Enter the lowest and the highest θ, both above 0.';
  if (!(Number.isInteger(steps) && steps >= 2 && steps <= LIMITS.predictors))
    return `Enter a whole number of steps, from 2 to ${LIMITS.predictors}.`;
  return { from, to, steps, spacing };
}
