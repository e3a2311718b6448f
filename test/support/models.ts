import { numberCoordinates } from '../../src/model/coordinates';
import type { Frame } from '../../src/model/process';
import { boundsOf, pointsFrom } from '../../src/numerics/points';

/** The frame of rows whose inputs are all numbers. */
export function frameFor(rows: number[][], y: ArrayLike<number> = [0, 1]): Frame {
  const [low, high] = [Math.min(...Array.from(y)), Math.max(...Array.from(y))];
  return { coordinates: numberCoordinates(boundsOf(pointsFrom(rows))), scale: { strength: 0, low, high } };
}

export function sampleOf(rows: number[][], y: ArrayLike<number>) {
  return { rows: pointsFrom(rows), y: Float64Array.from(y) };
}
