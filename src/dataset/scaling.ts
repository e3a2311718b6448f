import { toModelScale, toUserScale, type Dataset, type Variable } from './dataset';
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
    scaling === 'common' || j === geographic?.longitude || j === geographic?.latitude;
  const shared = Math.max(...lengths.filter((_, j) => isShared(j)));
  return inputs.map((input, j) => ({
    ...input,
    offset: bounds[j][0],
    span: (isShared(j) ? shared / unit(j) : lengths[j]) || 1,
  }));
}

export function scaleValue(input: ScaledInput, value: number): number {
  return (toModelScale(input, value) - input.offset) / input.span;
}

export function unscaleValue(input: ScaledInput, value: number): number {
  return toUserScale(input, input.offset + value * input.span);
}

export function scalePoints(inputs: ScaledInput[], points: Points): Points {
  return mapPoints(points, (value, j) => scaleValue(inputs[j], value));
}
