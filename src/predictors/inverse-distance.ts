import { place, type Coordinate } from '../model/coordinates';
import { KernelRows } from '../numerics/kernel-rows';
import type { Matrix } from '../numerics/matrix';
import type { Points } from '../numerics/points';
import { checkpoint } from '../numerics/routines';
import { explicitPredictor } from './explicit';
import type { LinearPredictor } from '../model/linear-predictor';
import { countsOf, type Counted } from '../model/replicates';

/** Turns each row of squared distances into weights ∝ count · d^−power. On top of some rows, those share all the weight. */
export function shepardWeights(squares: Matrix, power: number, counts?: Float64Array): Matrix {
  for (let i = 0; i < squares.rows; i++) {
    checkpoint();
    const row = squares.row(i);
    let nearest = Infinity;
    for (let j = 0; j < row.length; j++) if (row[j] < nearest) nearest = row[j];
    let total = 0;
    for (let j = 0; j < row.length; j++) {
      // Relative to the nearest row, so that no power overflows.
      const ratio = row[j] === nearest ? 1 : nearest / row[j];
      const weight = power === 2 ? ratio : power === 4 ? ratio * ratio : ratio ** (power / 2);
      total += row[j] = counts ? counts[j] * weight : weight;
    }
    for (let j = 0; j < row.length; j++) row[j] /= total;
  }
  return squares;
}

export function euclideanMetric(rows: Points): KernelRows {
  return new KernelRows('squared-distance', new Float64Array(rows.dimension).fill(1), rows);
}

/** Shepard's inverse-distance weighting, over all rows. */
export function inverseDistance(given: Counted, coordinates: Coordinate[], power: number): LinearPredictor {
  const rows = place(coordinates, given);
  const metric = euclideanMetric(rows);
  const counts = countsOf(given);
  const withoutOwnRow = metric.at(rows);
  const deviationGains = counts.map((count, i) => {
    const remaining = counts.with(i, count - 1);
    if (count === 1) withoutOwnRow.set(i, i, Infinity);
    const own = shepardWeights(withoutOwnRow.block(i, 0, 1, rows.count), power, remaining).get(0, i);
    return count > 1 ? 1 + own / (count - 1) : 1;
  });
  return explicitPredictor(withoutOwnRow.scaleRows(new Float64Array(rows.count).fill(-1)).addToDiagonal(1), {
    deviationGains,
    features: (sites) => shepardWeights(metric.at(place(coordinates, sites)), power, given.counts),
    formula: (values) => [{ weight: 1, coordinates, terms: [{ kind: 'shepard', power, values: [...values] }] }],
  });
}
