import { unbent } from '../model/bend';
import { place } from '../model/coordinates';
import type { Formula, FormulaMember, FormulaTerm } from '../model/formula';
import { evaluateBasis } from '../model/legendre';
import { KernelRows } from '../numerics/kernel-rows';
import { pointRange, type Points } from '../numerics/points';
import { times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { clamp, plus } from '../numerics/vectors';
import { euclideanMetric, shepardWeights } from './inverse-distance';
import { applySpline } from './spline';

const TILE = 256;

/** A term's values at a tile of sites, one function for each of its summands. Both sets of points are placed. */
function summandsOf(term: FormulaTerm, rows: Points): ((sites: Points) => Float64Array)[] {
  if (term.kind === 'legendre') return [(sites) => times(evaluateBasis(term, sites), term.coefficients)];
  if (term.kind === 'shepard') {
    const metric = euclideanMetric(rows);
    return [(sites) => times(shepardWeights(metric.at(sites), term.power), term.values)];
  }
  return term.parts.map(({ basis, weight, scale }) => {
    const isSpline = basis === 'cubic' || basis === 'thin-plate';
    const kernel = new KernelRows(isSpline ? 'squared-distance' : basis, scale, rows);
    const coefficients = Float64Array.from(term.coefficients, (value) => weight * value);
    return (sites) => times(isSpline ? applySpline(basis, kernel.at(sites)) : kernel.at(sites), coefficients);
  });
}

/** A member's own predictions, before its weight. */
export function evaluateMember(
  { coordinates, terms, scale }: FormulaMember,
  rows: Points,
  sites: Points,
): Float64Array {
  const sums = new Float64Array(sites.count);
  withScratch(() => {
    const centres = place(coordinates, rows);
    const summands = terms.flatMap((term) => summandsOf(term, centres));
    for (let first = 0; first < sites.count; first += TILE) {
      const tile = place(coordinates, pointRange(sites, first, TILE));
      for (const summand of summands) {
        const part = withScratch(() => summand(tile));
        for (let i = 0; i < part.length; i++) sums[first + i] += part[i];
      }
    }
  });
  return scale ? sums.map((value) => unbent(scale, value)) : sums;
}

/** Predictions at O(n) a site, with the same arithmetic as an exported model. */
export function evaluateFormula({ members, limits }: Formula, rows: Points, sites: Points): Float64Array {
  const sums = members.reduce<Float64Array>(
    (total, member) => plus(total, evaluateMember(member, rows, sites), member.weight),
    new Float64Array(sites.count),
  );
  return limits ? sums.map((value) => clamp(value, limits[0] ?? -Infinity, limits[1] ?? Infinity)) : sums;
}
