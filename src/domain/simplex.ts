import { scaleValue, unscaleValue, type ScaledInput } from '../dataset/scaling';
import { snapValue } from '../dataset/spelling';
import { clamp, median, range, sum, variance } from '../numerics/vectors';
import type { Bounds } from './margins';
import type { Rule } from './rule';
import { combined, NEAR_ZERO, slackOf, type Tie } from './ties';

const CELLS = 1024;
const ROWS_PER_TYPO = 15;

/** The tie, if these inputs are shares of a fixed whole. `values` are the user's. */
export function mixtureOf(values: Float64Array[], inputs: number[]): Tie | undefined {
  const shares = inputs.map((j) => values[j]);
  const all = combined(shares);
  if (all.length < inputs.length + 2 || shares.some((own) => own.some((x) => x < 0))) return undefined;
  const middle = median(all);
  // A few mistyped rows must not hide a mixture.
  const misses = all.map((value) => Math.abs(value - middle)).sort();
  const usual = misses[all.length - 1 - Math.min(Math.floor(all.length / ROWS_PER_TYPO), Math.ceil(all.length / 50))];
  const sums = all.filter((value) => Math.abs(value - middle) <= 3 * usual + 1e-9 * middle);
  const reach = Math.max(Math.sqrt(variance(sums)), 1e-9 * middle);
  const total = range(12)
    .map((digits) => Number(middle.toPrecision(digits + 1)))
    .find((round) => Math.abs(round - middle) <= reach)!;
  // A whole of 1 or 100 is no chance, so it may be rounded more coarsely.
  const leftOver = total === 1 || total === 100 ? 5 * NEAR_ZERO : NEAR_ZERO;
  const spreads = shares.map(variance);
  // No single input may drown the others, nor hide in what the sum leaves over.
  const least = Math.min(leftOver * (sum(spreads) - Math.max(...spreads)), ...spreads.map((spread) => spread / 2));
  return variance(sums) < least
    ? { inputs, weights: inputs.map(() => 1), total, slack: slackOf(sums, total) }
    : undefined;
}

/** The least and the most that some inputs can add up to. */
export function reachOf(own: number[], inputs: ScaledInput[], bounds: Bounds[]): Bounds {
  return [0, 1].map((end) => sum(own.map((j) => unscaleValue(inputs[j], bounds[j][end])))) as Bounds;
}

/** Even over the part of the simplex that lies within the bounds, which must hold some of it. */
export function simplexRule({ inputs: given, total, slack }: Tie, inputs: ScaledInput[], bounds: Bounds[]): Rule {
  const parts = given
    .map((j) => {
      const [low, high] = bounds[j].map((end) => unscaleValue(inputs[j], end));
      return { j, input: inputs[j], low, high };
    })
    .sort((a, b) => a.high - a.low - (b.high - b.low));
  const split = splitter(
    parts.map(({ low, high }) => high - low),
    total - sum(parts.map(({ low }) => low)),
  );
  const valuesOf = (point: ArrayLike<number>): number[] => parts.map(({ j, input }) => unscaleValue(input, point[j]));

  /** Each free share takes its part of what is missing, by the room that it has. Whole ones go first. */
  const share = (point: number[] | Float64Array, values: number[], held: number[]): void => {
    const free = range(parts.length)
      .filter((k) => !held.includes(parts[k].j))
      .sort((a, b) => Number(!parts[a].input.kind) - Number(!parts[b].input.kind));
    free.forEach((k, done) => {
      const { j, input, low, high } = parts[k];
      const missing = total - sum(values);
      const roomOf = (at: number): number => Math.abs((missing > 0 ? parts[at].high : parts[at].low) - values[at]);
      const moved = values[k] + (missing * roomOf(k)) / (sum(free.slice(done).map(roomOf)) || 1);
      values[k] = snapValue(input, clamp(moved, low, high));
      point[j] = scaleValue(input, values[k]);
    });
  };
  const isWhole = parts.some(({ input }) => input.kind);
  return {
    inputs: given,
    holds: (point) => Math.abs(sum(valuesOf(point)) - total) <= slack,
    draw(point, unit) {
      const values = split(parts.map(({ j }) => unit[j])).map((amount, k) => parts[k].low + amount);
      if (isWhole) share(point, values, []);
      else parts.forEach(({ j, input }, k) => (point[j] = scaleValue(input, values[k])));
    },
    settle: (point, held) => share(point, valuesOf(point), held),
  };
}

/**
 * Maps the unit cube evenly onto the ways to split `amount` into parts of at most these widths. With Vₖ(t) the volume
 * in which the parts from k on add up to at most t, what is left after part k is drawn from Vₖ₊₁, and Vₖ(t) = ∫ Vₖ₊₁
 * from t − widthₖ to t.
 */
function splitter(widths: number[], amount: number): (unit: number[]) => number[] {
  const step = amount / CELLS || 1;
  const at = (volume: Float64Array, t: number): number => {
    const place = clamp(t / step, 0, CELLS);
    const cell = Math.min(Math.floor(place), CELLS - 1);
    return volume[cell] + (place - cell) * (volume[cell + 1] - volume[cell]);
  };
  const last = widths.length - 1;
  const volumes: Float64Array[] = [];
  volumes[last] = new Float64Array(CELLS + 1).map((_, cell) => Math.min(cell * step, widths[last]));
  for (let k = last - 1; k > 0; k--) {
    const [later, integral] = [volumes[k + 1], new Float64Array(CELLS + 1)];
    for (let cell = 1; cell <= CELLS; cell++) integral[cell] = integral[cell - 1] + (later[cell - 1] + later[cell]) / 2;
    const volume = integral.map((value, cell) => value - at(integral, cell * step - widths[k]));
    volumes[k] = volume[CELLS] > 0 ? volume.map((value) => value / volume[CELLS]) : later;
  }
  const inverse = (volume: Float64Array, target: number): number => {
    let cell = 0;
    for (let jump = CELLS / 2; jump >= 1; jump /= 2) if (volume[cell + jump] < target) cell += jump;
    return step * (cell + (target - volume[cell]) / (volume[cell + 1] - volume[cell] || 1));
  };
  const widthsAfter = widths.map((_, k) => sum(widths.slice(k + 1)));
  return (unit) => {
    let left = amount;
    return widths.map((width, k) => {
      if (k === last) return left;
      const [before, volume] = [left, volumes[k + 1]];
      const [least, most] = [Math.max(left - width, 0), Math.min(left, widthsAfter[k])];
      left = clamp(inverse(volume, at(volume, least) + unit[k] * (at(volume, most) - at(volume, least))), least, most);
      return before - left;
    });
  };
}
