import type { GaussianProcess } from '../study/types';
import { KernelRows } from '../numerics/kernels';
import type { Points } from '../numerics/points';
import type { FormulaTerm } from '../model/formula';
import { trendBasis } from '../model/legendre';
import type { LinearPredictor } from './predictor';
import { radialPredictor } from './radial';

/** θ·shape: the inverse range of each input. */
export function scalesOf({ theta, shape }: Pick<GaussianProcess, 'theta' | 'shape'>): number[] {
  return shape.map((ratio) => theta * ratio);
}

/** Simple, ordinary or universal kriging. The nugget belongs to a row, so it never enters k(x). */
export function kriging(rows: Points, process: GaussianProcess): LinearPredictor {
  const scale = scalesOf(process);
  const kernel = new KernelRows(process.kernel, scale, rows);
  const trend = trendBasis(rows, process.trend);
  return radialPredictor(rows, {
    fillGram: (target) => kernel.fillGram(target).addToDiagonal(process.nugget),
    cross: (sites) => kernel.at(sites),
    trend,
    formula(alpha, tau) {
      const radial: FormulaTerm = { kind: 'radial', basis: process.kernel, scale, coefficients: [...alpha] };
      return tau.length > 0 ? [radial, { kind: 'legendre', ...trend, coefficients: [...tau] }] : [radial];
    },
  });
}
