import { boundsOf, mapPoints, pickPoints, pointAt, type Points } from '../numerics/points';
import { dot, mean } from '../numerics/vectors';
import { neighbourDistances } from '../numerics/distances';
import type { Domain } from './domain';
import { sobolPoints } from './sobol';
import { spreadSubset } from '../numerics/spread-subset';

/** How the rows lie within the domain. */
export interface Layout {
  /** Whether a row is farther from its nearest neighbour than a site is from its nearest row, or nearer. */
  spacing: 'even' | 'mixed' | 'clustered';
  /** The share of μ that lies far from every row. */
  farShare: number;
}

const PROBES = 256;

export function layoutOf(rows: Points, domain: Domain): Layout {
  const bounds = boundsOf(rows);
  const toCube = (points: Points): Points =>
    mapPoints(points, (x, j) => (x - bounds[j][0]) / (bounds[j][1] - bounds[j][0] || 1));
  const nearest = (from: Points, to: Points, k: number): Float64Array =>
    neighbourDistances(
      from,
      to,
      k,
      bounds.map(() => 1),
    );
  const { points, weights } = domain.sample(PROBES);
  const [design, sites] = [toCube(rows), toCube(points)];

  const fromSites = nearest(sites, design, 1);
  const ratio = mean(nearest(pickPoints(design, spreadSubset(design, PROBES)), design, 2)) / dot(fromSites, weights);

  // Far: well outside the rows' box, or in a hole twice as wide as any that as many evenly spread rows would leave.
  const evenDesign = sobolPoints(rows.count, rows.dimension, 2);
  const widestHole = Math.max(0.05, ...nearest(sobolPoints(PROBES, rows.dimension, 3), evenDesign, 1));
  const margin = 0.15 + 2 / rows.count;
  const far = fromSites.map((distance, i) =>
    Number(distance > 2 * widestHole || pointAt(sites, i).some((x) => Math.abs(x - 0.5) > 0.5 + margin)),
  );
  return { spacing: ratio > 1.15 ? 'even' : ratio < 0.8 ? 'clustered' : 'mixed', farShare: dot(far, weights) };
}
