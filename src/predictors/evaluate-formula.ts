import { unbent } from '../model/bend';
import { place } from '../model/coordinates';
import type { Formula, FormulaMember, FormulaTerm } from '../model/formula';
import { evaluateBasis } from '../model/legendre';
import { settingMeans, settingsOf } from '../model/replicates';
import { KernelRows } from '../numerics/kernel-rows';
import { pickPoints, pointAt, pointRange, type Points } from '../numerics/points';
import { times } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { clamp, plus, range } from '../numerics/vectors';
import { euclideanMetric, shepardWeights } from './inverse-distance';
import { LocalKriging, applyStencil } from './local-kriging';
import { applySpline } from './spline';

const TILE = 256;

/** A term's values at a tile of sites, one function for each of its summands. Both sets of points are placed. */
function summandsOf(term: FormulaTerm, rows: Points): ((sites: Points) => Float64Array)[] {
  if (term.kind === 'legendre') return [(sites) => times(evaluateBasis(term, sites), term.coefficients)];
  if (term.kind === 'shepard') {
    const settings = settingsOf(rows);
    const [metric, means] = [euclideanMetric(settings.points), settingMeans(settings, term.values)];
    return [(sites) => times(shepardWeights(metric.at(sites), term.power, settings.points.counts), means)];
  }
  if (term.kind === 'local') {
    const settings = settingsOf(rows);
    const [local, means] = [new LocalKriging(term, term.neighbours, settings), settingMeans(settings, term.values)];
    return [(sites) => new Float64Array(sites.count).map((_, i) => applyStencil(local.at(pointAt(sites, i)), means))];
  }
  // Kriging from part of a large table leaves most rows without a coefficient.
  const used = range(rows.count).filter((i) => i === 0 || term.coefficients[i] !== 0);
  const centres = pickPoints(rows, used);
  return term.parts.map(({ basis, weight, scale }) => {
    const isSpline = basis === 'cubic' || basis === 'thin-plate';
    const kernel = new KernelRows(isSpline ? 'squared-distance' : basis, scale, centres);
    const coefficients = Float64Array.from(used, (i) => weight * term.coefficients[i]);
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
