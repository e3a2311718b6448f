import { snapValue } from '../../src/dataset/spelling';
import type { Profile } from '../../src/insight/explanation-views';
import { clamp } from '../../src/numerics/vectors';
import type { Result } from '../../src/verdict/result';
import type { SliceChoice } from './slices';

/** The values that the user has set, which may lie outside the region, and `centre` for the rest. */
export function profilePoint({ data: { inputs } }: Result, centre: number[], chosen: SliceChoice['at']): number[] {
  const held = new Map(chosen);
  return inputs.map((input, j) => {
    const value = held.get(input.name);
    return value === undefined || (input.transform && value <= 0) ? centre[j] : snapValue(input, value);
  });
}

/** The point of an input's curve at which it has this value. Along a mixture's curve the other parts move too. */
export function alongCurve(
  { values, points }: Profile['axes'][number],
  at: number[],
  input: number,
  value: number,
): number[] {
  if (!points || values.length < 2) return at.with(input, value);
  const next = clamp(values.findLastIndex((own) => own < value) + 1, 1, values.length - 1);
  const t = (value - values[next - 1]) / (values[next] - values[next - 1]);
  const between = points[next - 1].map((from, j) => Number((from + t * (points[next][j] - from)).toPrecision(12)));
  return between.with(input, value);
}
