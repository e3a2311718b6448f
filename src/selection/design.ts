import { createHash } from 'node:crypto';
import { toModelScale, type Dataset } from '../data/dataset';
import type { StudySettings } from '../data/study/types';
import type { Sites } from '../domain/domain';
import { scaleInputs, scalePoints, type ScaledInput } from '../domain/scaling';
import { pickPoints, pointsFrom, type Points } from '../numerics/points';
import { pick, range } from '../numerics/vectors';

/** Large data with a hash of its content, under which work on it is remembered. */
export type Keyed<T> = T & { key: string };

export function keyed<T extends object>(value: T, ...content: Float64Array[]): Keyed<T> {
  const hash = createHash('sha256');
  for (const part of content) hash.update(`${part.length}:`).update(part);
  return { ...value, key: hash.digest('base64').slice(0, 24) };
}

/** Scaled rows and their responses. */
export interface Sample {
  rows: Points;
  y: Float64Array;
}

export function keyedSample(sample: Sample): Keyed<Sample> {
  return keyed(sample, sample.rows.values, sample.y);
}

export function pickSample({ rows, y }: Sample, indexes: number[]): Sample {
  return { rows: pickPoints(rows, indexes), y: pick(y, indexes) };
}

/** A copy that threads share, instead of each message cloning it. */
export function shared(values: Float64Array): Float64Array {
  const copy = new Float64Array(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}

export function keyedSites({ points, weights }: Sites): Keyed<Sites> {
  return keyed(
    { points: { ...points, values: shared(points.values) }, weights: shared(weights) },
    points.values,
    weights,
  );
}

/** A dataset as the models see it. */
export interface Design {
  inputs: ScaledInput[];
  /** Sorted, so that the order of a file's rows cannot change a result. */
  sample: Keyed<Sample>;
  /** For each row of the sample, its index in the dataset. */
  order: number[];
  hasReplicates: boolean;
}

export function designOf(dataset: Dataset, scaling: StudySettings['scaling']): Design {
  const { x, response, hasReplicates } = dataset;
  const inputs = scaleInputs(dataset, scaling);
  const y = Float64Array.from(dataset.y, (value) => toModelScale(response, value));
  const order = range(x.length).sort((a, b) => {
    const j = x[a].findIndex((value, input) => value !== x[b][input]);
    return j < 0 ? y[a] - y[b] : x[a][j] - x[b][j];
  });
  return {
    inputs,
    order,
    hasReplicates,
    sample: keyedSample(pickSample({ rows: scalePoints(inputs, pointsFrom(x)), y }, order)),
  };
}

/** Values for the sample's rows, put back in the dataset's order. */
export function inFileOrder({ order }: Design, values: ArrayLike<number>): number[] {
  const result = new Array<number>(order.length);
  order.forEach((row, i) => (result[row] = values[i]));
  return result;
}
