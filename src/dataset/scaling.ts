import { toModelScale, toUserScale, type Dataset, type Variable } from './dataset';
import { hasLabels, onCircle } from './spelling';
import type { StudySettings } from '../study/types';
import { boundsOf, mapPoints, pointsFrom, type Points } from '../numerics/points';

/** An input with its scaling: models see (x − offset) / span, where x is the value or its logarithm. */
export type ScaledInput = Variable & { offset: number; span: number };

/** The length on the ground of a degree of longitude, in degrees of latitude, at the middle of the rows. */
export function longitudeFactor({ geographic, x }: Dataset): number {
  if (!geographic) return 1;
  const [low, high] = boundsOf(pointsFrom(x))[geographic.latitude];
  return Math.max(Math.cos((((low + high) / 2) * Math.PI) / 180), 0.01);
}

export function scaleInputs(dataset: Dataset, scaling: StudySettings['scaling'] = 'range'): ScaledInput[] {
  const { inputs, geographic } = dataset;
  if (scaling === 'none') return inputs.map((input) => ({ ...input, offset: 0, span: 1 }));

  const bounds = boundsOf(mapPoints(pointsFrom(dataset.x), (value, j) => toModelScale(inputs[j], value)));
  const squeeze = longitudeFactor(dataset);
  const unit = (j: number): number => (j === geographic?.longitude ? squeeze : 1);
  const lengths = bounds.map(([low, high], j) => (high - low) * unit(j));
  const isShared = (j: number): boolean =>
    (scaling === 'common' && !hasLabels(inputs[j])) || j === geographic?.longitude || j === geographic?.latitude;
  const shared = Math.max(...lengths.filter((_, j) => isShared(j)));
  return inputs.map((input, j) => ({
    ...input,
    offset: hasLabels(input) ? 0 : bounds[j][0],
    span: hasLabels(input) ? 1 : (isShared(j) ? shared / unit(j) : lengths[j]) || 1,
  }));
}

/** Longitudes that differ by whole turns scale to the same value. */
export function scaleValue(input: ScaledInput, value: number): number {
  return (toModelScale(input, onCircle(input, value)) - input.offset) / input.span;
}

/** A range of longitudes moves as a whole, so it keeps its width when it spans the cut. */
export function scaleRange(input: ScaledInput, [low, high]: [number, number]): [number, number] {
  if (!input.circle) return [scaleValue(input, low), scaleValue(input, high)];
  const half = Math.min(high - low, 360) / 2;
  const middle = scaleValue(input, half === 180 ? input.circle.from + 180 : low + half);
  return [middle - half / input.span, middle + half / input.span];
}

export function unscaleValue(input: ScaledInput, value: number): number {
  return toUserScale(input, input.offset + value * input.span);
}

export function scalePoints(inputs: ScaledInput[], points: Points): Points {
  return mapPoints(points, (value, j) => scaleValue(inputs[j], value));
}
