import { keyed, shared, type Keyed } from './keyed';
import type { Points } from './points';

/** A discrete measure: scaled points with weights that sum to 1. */
export interface Sites {
  points: Points;
  weights: Float64Array;
}

export function equallyWeighted(points: Points): Sites {
  return { points, weights: new Float64Array(points.count).fill(1 / points.count) };
}

export function keyedSites({ points, weights }: Sites): Keyed<Sites> {
  return keyed(
    { points: { ...points, values: shared(points.values) }, weights: shared(weights) },
    points.values,
    weights,
  );
}
