import { keyed, type Keyed } from '../numerics/keyed';
import { pickPoints, type Points } from '../numerics/points';
import { pick } from '../numerics/vectors';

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

/** The rows of each group, from each row's group. */
export function groupsOf(labels: number[]): number[][] {
  const groups = new Map<number, number[]>();
  labels.forEach((label, row) => groups.get(label)?.push(row) ?? groups.set(label, [row]));
  return [...groups.values()];
}
