import { Matrix } from 'ml-matrix';
import { factoriseSymmetric } from './small';
import { clamp, dot, pick, plus, range } from './vectors';

export interface LocalModel {
  /** Infinity where the function cannot be evaluated. */
  value: number;
  gradient: Float64Array;
  /** A positive semi-definite stand-in for the Hessian, one array a row. */
  curvature: Float64Array[];
}

export interface NewtonOptions {
  bounds: [number, number][];
  iterations: number;
  /** Stop when a step promises less than this. */
  tolerance: number;
}

const LONGEST_STEP = 1.5;
const REMEMBERED_STEPS = 3;

/** Damped Newton steps within bounds. The given curvature is corrected by BFGS updates from the latest steps. */
export function minimise(
  evaluate: (point: Float64Array) => LocalModel,
  start: ArrayLike<number>,
  { bounds, iterations, tolerance }: NewtonOptions,
): LocalModel & { point: Float64Array } {
  const confine = (point: ArrayLike<number>): Float64Array =>
    Float64Array.from(point, (x, j) => clamp(x, ...bounds[j]));
  let point = confine(start);
  let here = evaluate(point);
  let reach = LONGEST_STEP;
  const history: { step: Float64Array; change: Float64Array }[] = [];

  for (let iteration = 0; iteration < iterations && Number.isFinite(here.value); iteration++) {
    const { gradient } = here;
    const curvature = history.slice(-REMEMBERED_STEPS).reduce(bfgsUpdate, here.curvature);
    const free = range(point.length).filter((j) => point[j] !== bounds[j][gradient[j] > 0 ? 0 : 1]);
    const step = dampedStep(curvature, gradient, free, reach);
    if (-dot(step, gradient) / 2 < tolerance) break;

    const next = confine(plus(point, step));
    const there = evaluate(next);
    if (there.value < here.value) {
      history.push({ step: plus(next, point, -1), change: plus(there.gradient, gradient, -1) });
      [point, here, reach] = [next, there, Math.min(2 * reach, LONGEST_STEP)];
    } else reach = longest(step) / 3;
  }
  return { ...here, point };
}

function longest(step: ArrayLike<number>): number {
  return Math.max(...Array.from(step, Math.abs));
}

function bfgsUpdate(h: Float64Array[], { step, change }: { step: Float64Array; change: Float64Array }): Float64Array[] {
  const pushed = h.map((row) => dot(row, step));
  const [modelled, observed] = [dot(pushed, step), dot(change, step)];
  if (!(modelled > 0 && observed > 0.05 * modelled)) return h;
  return h.map((row, i) =>
    row.map((x, j) => x - (pushed[i] * pushed[j]) / modelled + (change[i] * change[j]) / observed),
  );
}

/** −(H + δI)⁻¹g on the free coordinates, with the least damping δ that keeps every coordinate within reach. */
function dampedStep(h: Float64Array[], gradient: Float64Array, free: number[], reach: number): Float64Array {
  const step = new Float64Array(gradient.length);
  if (free.length === 0) return step;
  const system = free.map((j) => pick(h[j], free));
  const right = Matrix.columnVector(pick(gradient, free));
  for (let damping = 1e-3; damping < 1e12; damping *= 3) {
    free.forEach((j, k) => (system[k][k] = h[j][j] + damping));
    const solution = factoriseSymmetric(system)?.solve(right).getColumn(0);
    if (!solution || !(longest(solution) <= reach)) continue;
    free.forEach((j, k) => (step[j] = -solution[k]));
    break;
  }
  return step;
}

/** The minimiser of a function of one number: the best of an even scan, refined by golden sections. */
export function minimiseScalar(
  cost: (x: number) => number,
  low: number,
  high: number,
  steps: number,
  sections: number,
): number {
  const spacing = (high - low) / steps;
  let best = { x: low, cost: Infinity };
  const attempt = (x: number): boolean => {
    const value = cost(x);
    if (!(value < best.cost)) return false;
    best = { x, cost: value };
    return true;
  };
  for (let k = 0; k <= steps; k++) attempt(low + k * spacing);
  let [left, right] = [Math.max(low, best.x - spacing), Math.min(high, best.x + spacing)];
  for (let k = 0; k < sections; k++) {
    const middle = best.x;
    const x = middle + 0.382 * (right - middle > middle - left ? right - middle : left - middle);
    const edge = attempt(x) ? middle : x;
    if (edge < best.x) left = edge;
    else right = edge;
  }
  return best.x;
}
