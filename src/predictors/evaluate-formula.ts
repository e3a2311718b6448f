import { KernelRows } from '../numerics/kernels';
import type { Matrix } from '../numerics/matrix';
import { pointRange, type Points } from '../numerics/points';
import { times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import type { FormulaTerm } from '../model/formula';
import { euclideanMetric, shepardWeights } from './inverse-distance';
import { evaluateBasis } from '../model/legendre';
import { applySpline } from './spline';

const TILE = 256;

/** The functions that a term's numbers multiply, a row for each site. */
function basisOf(term: FormulaTerm, rows: Points): (sites: Points) => Matrix {
  if (term.kind === 'legendre') return (sites) => evaluateBasis(term, sites);
  if (term.kind === 'shepard') {
    const metric = euclideanMetric(rows);
    return (sites) => shepardWeights(metric.at(sites), term.power);
  }
  const { basis } = term;
  const isSpline = basis === 'cubic' || basis === 'thin-plate';
  const kernel = new KernelRows(isSpline ? 'squared-distance' : basis, term.scale, rows);
  return (sites) => (isSpline ? applySpline(basis, kernel.at(sites)) : kernel.at(sites));
}

/** Predictions at O(n) a site, with the same arithmetic as an exported model. */
export function evaluateFormula(terms: FormulaTerm[], rows: Points, sites: Points): Float64Array {
  const predictions = new Float64Array(sites.count);
  for (const term of terms) {
    withScratch(() => {
      const basis = basisOf(term, rows);
      const numbers = Float64Array.from(term.kind === 'shepard' ? term.values : term.coefficients);
      for (let first = 0; first < sites.count; first += TILE) {
        const part = withScratch(() => times(basis(pointRange(sites, first, TILE)), numbers));
        for (let i = 0; i < part.length; i++) predictions[first + i] += part[i];
      }
    });
  }
  return predictions;
}
