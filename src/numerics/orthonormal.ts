import { Matrix } from './matrix';
import { times, transposeTimes } from './products';
import { checkpoint } from './routines';
import { dot } from './vectors';

export interface Orthonormal {
  /** Orthonormal rows that span the given ones; fewer if those were dependent. */
  basis: Matrix;
  /** basis = transform · rows */
  transform: Matrix;
  /** log det of the kept rows' Gram matrix. */
  logDeterminant: number;
}

const DEPENDENT = 1e-9;

/** Gram–Schmidt, run twice on each row to keep orthogonality. A row that the earlier ones span is dropped. */
export function orthonormalise(rows: Matrix): Orthonormal {
  const basis = Matrix.allocate(rows.rows, rows.columns);
  const transform = Matrix.allocate(rows.rows, rows.rows);
  let rank = 0;
  let logDeterminant = 0;
  for (let k = 0; k < rows.rows; k++) {
    checkpoint();
    const vector = basis.row(rank);
    const recipe = transform.row(rank).fill(0);
    vector.set(rows.row(k));
    recipe[k] = 1;
    const before = dot(vector, vector);
    for (let pass = 0; pass < 2 && rank > 0; pass++) {
      const known = basis.block(0, 0, rank, rows.columns);
      const overlap = times(known, vector);
      subtract(vector, transposeTimes(known, overlap));
      subtract(recipe, transposeTimes(transform.block(0, 0, rank, rows.rows), overlap));
    }
    const after = dot(vector, vector);
    if (!(after > DEPENDENT ** 2 * before)) continue;
    logDeterminant += Math.log(after);
    const inverseNorm = [1 / Math.sqrt(after)];
    basis.block(rank, 0, 1, rows.columns).scaleRows(inverseNorm);
    transform.block(rank++, 0, 1, rows.rows).scaleRows(inverseNorm);
  }
  return {
    basis: basis.block(0, 0, rank, rows.columns),
    transform: transform.block(0, 0, rank, rows.rows),
    logDeterminant,
  };
}

function subtract(target: Float64Array, values: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] -= values[i];
}
