import type { FormulaTerm } from '../model/formula';
import type { LinearPredictor } from '../model/linear-predictor';
import { ProcessOnRows, radialParts, type Process } from '../model/process';
import type { Counted } from '../model/replicates';
import { radialPredictor } from './radial';

/** Simple, ordinary or universal kriging. The nugget belongs to a row, so it never enters k(x). */
export function kriging(rows: Counted, process: Process): LinearPredictor {
  const onRows = new ProcessOnRows(process, rows);
  return radialPredictor(rows, {
    signal: onRows.signal,
    noise: onRows.noise,
    fillGram: (target) => onRows.fillGram(target),
    cross: (sites) => onRows.cross(sites),
    trend: (sites) => onRows.trend(sites),
    formula(alpha, tau) {
      const terms: FormulaTerm[] = [{ kind: 'radial', parts: radialParts(process), coefficients: [...alpha] }];
      if (tau.length > 0) terms.push({ kind: 'legendre', ...onRows.trendBasis, coefficients: [...tau] });
      return { weight: 1, coordinates: process.coordinates, terms };
    },
  });
}
