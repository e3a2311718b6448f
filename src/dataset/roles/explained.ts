import { dot, mean } from '../../numerics/vectors';

const MOST_TERMS = 14;
/** With so few columns, every product and cube is on offer from the start. */
const FEW_COLUMNS = 4;

export interface Explanation {
  /** The share of the target's variance that the predictors explain, from 0 to 1. */
  share: number;
  /** The predictors that the chosen terms are made of. */
  used: Set<Float64Array>;
  residuals: Float64Array;
}

function centred(values: Float64Array): Float64Array {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

function product(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, row) => value * b[row]);
}

function removeAlong(unit: Float64Array, vector: Float64Array): void {
  const along = dot(unit, vector);
  for (let row = 0; row < vector.length; row++) vector[row] -= along * unit[row];
}

/**
 * Forward selection among the predictors, their squares, and the products and cubes of those already chosen. The
 * count of terms k minimises n·ln(RSS) + k·(2·ln p + 2)·n / (n − k − 2) over p terms on offer, which is enough that
 * independent columns get none.
 */
export function explain(target: Float64Array, predictors: Float64Array[]): Explanation {
  const n = target.length;
  const rest = centred(target);
  const total = dot(rest, rest);
  const basis: Float64Array[] = [];
  const offers: { vector: Float64Array; floor: number; of: Float64Array[] }[] = [];
  const offer = (values: Float64Array, ...of: Float64Array[]): void => {
    const vector = centred(values);
    const floor = 1e-8 * dot(values, values);
    for (const unit of basis) removeAlong(unit, vector);
    offers.push({ vector, floor, of });
  };
  const active: Float64Array[] = [];
  const activate = (column: Float64Array): void => {
    if (active.includes(column)) return;
    for (const other of active) offer(product(column, other), column, other);
    offer(product(column, product(column, column)), column);
    active.push(column);
  };
  for (const column of predictors) for (const term of [column, product(column, column)]) offer(term, column);
  if (predictors.length <= FEW_COLUMNS) predictors.forEach(activate);

  const price = 2 * Math.log(offers.length + 1) + 2;
  const best = { share: 0, used: new Set<Float64Array>(), residuals: rest.slice() };
  const used: Float64Array[] = [];
  let [leastCost, bestCount] = [0, 0];
  for (let k = 1; k <= Math.min(MOST_TERMS, n / 3, bestCount + 4) && total > 0; k++) {
    const gains = offers.map(({ vector, floor }) => {
      const size = dot(vector, vector);
      return size > floor ? dot(vector, rest) ** 2 / size : 0;
    });
    const gain = Math.max(0, ...gains);
    if (gain <= 1e-12 * total) break;
    const [{ vector, of }] = offers.splice(gains.indexOf(gain), 1);
    const length = Math.sqrt(dot(vector, vector));
    const unit = vector.map((value) => value / length);
    for (const other of [rest, ...offers.map((each) => each.vector)]) removeAlong(unit, other);
    basis.push(unit);
    of.forEach(activate);
    used.push(...of);

    const left = dot(rest, rest) / total;
    const share = Math.max(0, 1 - (left * (n - 1)) / (n - 1 - 1.5 * k));
    const cost = n * Math.log(left + 1e-12) + (k * price * n) / (n - k - 2);
    if (cost >= leastCost) continue;
    [leastCost, bestCount] = [cost, k];
    Object.assign(best, { share, used: new Set(used), residuals: rest.slice() });
  }
  return best;
}
