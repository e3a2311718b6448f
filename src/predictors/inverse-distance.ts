import { place, type Coordinate } from '../model/coordinates';
import { KernelRows } from '../numerics/kernel-rows';
import type { Matrix } from '../numerics/matrix';
import type { Points } from '../numerics/points';
import { checkpoint } from '../numerics/routines';
import { explicitPredictor } from './explicit';
import type { LinearPredictor } from '../model/linear-predictor';

/** Turns each row of squared distances into weights ∝ d^−power. On top of some rows, those share all the weight. */
export function shepardWeights(squares: Matrix, power: number): Matrix {
  for (let i = 0; i < squares.rows; i++) {
    checkpoint();
    const row = squares.row(i);
    let nearest = Infinity;
    for (let j = 0; j < row.length; j++) if (row[j] < nearest) nearest = row[j];
    let total = 0;
    for (let j = 0; j < row.length; j++) {
      // Relative to the nearest row, so that no power overflows.
      const ratio = row[j] === nearest ? 1 : nearest / row[j];
      total += row[j] = power === 2 ? ratio : power === 4 ? ratio * ratio : ratio ** (power / 2);
    }
    for (let j = 0; j < row.length; j++) row[j] /= total;
  }
  return squares;
}

export function euclideanMetric(rows: Points): KernelRows {
  return new KernelRows('squared-distance', new Float64Array(rows.dimension).fill(1), rows);
}

/** Shepard's inverse-distance weighting, over all rows. */
export function inverseDistance(given: Points, coordinates: Coordinate[], power: number): LinearPredictor {
  const rows = place(coordinates, given);
  const metric = euclideanMetric(rows);
  const withoutOwnRow = shepardWeights(metric.at(rows).addToDiagonal(Infinity), power);
  return explicitPredictor(withoutOwnRow.scaleRows(new Float64Array(rows.count).fill(-1)).addToDiagonal(1), {
    features: (sites) => shepardWeights(metric.at(place(coordinates, sites)), power),
    formula: (values) => [{ weight: 1, coordinates, terms: [{ kind: 'shepard', power, values: [...values] }] }],
  });
}
