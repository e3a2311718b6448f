import { scaleRange, scaleValue, unscaleValue, type ScaledInput } from '../dataset/scaling';
import { snapValue } from '../dataset/spelling';
import { findName } from '../formats/names';
import { quoted, quotedList } from '../messages/plain-text';
import { inputError } from '../messages/problem';
import { normalQuantile } from '../numerics/normal';
import { clamp, range } from '../numerics/vectors';
import type { Distribution, DomainEntry } from '../study/domain-types';

export type Bounds = [number, number];

/** One input's distribution, scaled. */
export interface Margin {
  /** Always a value that the input can take. */
  quantile(p: number): number;
  /** Absent where the distribution has no ends. */
  bounds?: Bounds;
  /** The key of the study that gave it. */
  stated?: 'bounds' | 'distributions';
}

export function middleOf(bounds: Bounds[]): number[] {
  return bounds.map(([low, high]) => (low + high) / 2);
}

export function within([low, high]: Bounds, value: number): boolean {
  return Math.abs(value - (low + high) / 2) <= (high - low) * (0.5 + 1e-9) + 1e-12;
}

export function boxContains(bounds: Bounds[], point: ArrayLike<number>): boolean {
  return bounds.every((ends, j) => within(ends, point[j]));
}

/** The nearest scaled value that the input can take. */
export function snapScaled(input: ScaledInput, value: number): number {
  return input.kind ? scaleValue(input, snapValue(input, unscaleValue(input, value))) : value;
}

export function snapPoint(inputs: ScaledInput[], point: ArrayLike<number>): number[] {
  return inputs.map((input, j) => snapScaled(input, point[j]));
}

/** The scaled values that an input can take between its bounds, rising; nothing if they are more than `most`. */
export function stepsOf(input: ScaledInput, bounds: Bounds, most: number): number[] | undefined {
  if (input.levels) return input.levels.map((level) => scaleValue(input, level)).filter((at) => within(bounds, at));
  if (!input.kind || input.clock) return undefined;
  const [first, last] = wholeEnds(input, bounds);
  return last - first < most || input.labels
    ? range(last - first + 1).map((k) => scaleValue(input, first + k))
    : undefined;
}

function wholeEnds(input: ScaledInput, [low, high]: Bounds): Bounds {
  return [Math.ceil(unscaleValue(input, low) - 1e-6), Math.floor(unscaleValue(input, high) + 1e-6)];
}

/** Even on the model's scale. Each label, level, whole number or day has its full share, also at the ends. */
export function evenMargin(input: ScaledInput, bounds: Bounds): Margin {
  const [low, high] = bounds;
  if (!input.kind || input.clock) return { bounds, quantile: (p) => snapScaled(input, low + p * (high - low)) };
  const steps = stepsOf(input, bounds, 1);
  if (steps?.length === 0)
    throw inputError('domain', `${quoted(input.name)} takes no value between its bounds. Widen them in "domain".`);
  if (steps) return { bounds, quantile: (p) => steps[Math.floor(p * steps.length)] };
  const [first, last] = wholeEnds(input, bounds);
  const [from, to] = [scaleValue(input, first - 0.5), scaleValue(input, last + 0.5)];
  const whole = (p: number): number => clamp(Math.round(unscaleValue(input, from + p * (to - from))), first, last);
  return { bounds, quantile: (p) => scaleValue(input, whole(p)) };
}

/** Equal areas of the globe get equal shares, so the sine of the latitude is even. */
function latitudeMargin(input: ScaledInput, bounds: Bounds): Margin {
  const [south, north] = bounds.map((end) => Math.sin((clamp(unscaleValue(input, end), -90, 90) * Math.PI) / 180));
  return { bounds, quantile: (p) => scaleValue(input, (Math.asin(south + p * (north - south)) * 180) / Math.PI) };
}

/** What the study says of each input, and else the range of the rows. */
export function marginsOf(entry: DomainEntry, inputs: ScaledInput[], rowBounds: Bounds[], latitude?: number): Margin[] {
  const given = byInput('bounds', entry.bounds, inputs);
  const distributions = byInput('distributions', entry.distributions, inputs);
  return inputs.map((input, j): Margin => {
    const [ends, distribution] = [given[j], distributions[j]];
    if (distribution) return { ...distributedMargin(input, distribution), stated: 'distributions' };
    const bounds = ends ? (scaleRange(input, ends).map((end) => finite(input, end)) as Bounds) : rowBounds[j];
    return { ...(j === latitude ? latitudeMargin : evenMargin)(input, bounds), stated: ends && 'bounds' };
  });
}

/** The places of the inputs that a key of the study names. */
export function inputsNamed(key: string, wanted: string[], inputs: ScaledInput[]): number[] {
  const names = inputs.map(({ name }) => name);
  const indexes = wanted.map((name) => findName(names, name));
  indexes.forEach((index, k) => {
    const refuse = (cause: string): never => {
      throw inputError('domain', `"domain.${key}" names ${quoted(wanted[k])}${cause}`);
    };
    if (index < 0) refuse(`, which is not an input. The inputs are ${names.join(', ')}.`);
    if (indexes.indexOf(index) < k) refuse(' twice. Keep one of them.');
    const { labels } = inputs[index];
    if (labels) refuse(`, whose values are not numbers but ${quotedList(labels, 'and', 5)}. Remove it.`);
  });
  return indexes;
}

/** A study's values by name, put in the order of the inputs. */
function byInput<T>(key: string, byName: Record<string, T> = {}, inputs: ScaledInput[]): (T | undefined)[] {
  const [indexes, values] = [inputsNamed(key, Object.keys(byName), inputs), Object.values(byName)];
  return inputs.map((_, j) => values[indexes.indexOf(j)]);
}

function finite(input: ScaledInput, scaled: number): number {
  if (Number.isFinite(scaled)) return scaled;
  const cause = input.transform
    ? 'must stay above 0, since that input has a log transform'
    : 'reaches numbers that are too large';
  throw inputError('domain', `The domain of ${quoted(input.name)} ${cause}. Change it in "domain".`);
}

function distributedMargin(input: ScaledInput, distribution: Distribution): Margin {
  const scaled = (value: number): number => finite(input, snapScaled(input, scaleValue(input, value)));
  return {
    quantile: (p) => scaled(quantileOf(distribution, p)),
    bounds: 'low' in distribution ? [scaled(distribution.low), scaled(distribution.high)] : undefined,
  };
}

function quantileOf(distribution: Distribution, p: number): number {
  switch (distribution.type) {
    case 'uniform':
      return distribution.low + p * (distribution.high - distribution.low);
    case 'log-uniform':
      return distribution.low * (distribution.high / distribution.low) ** p;
    case 'normal':
      return distribution.mean + distribution.sd * normalQuantile(p);
    case 'log-normal':
      return Math.exp(distribution.logMean + distribution.logSd * normalQuantile(p));
  }
}
