import type { Design } from '../dataset/design';
import type { Domain } from '../domain/domain';
import { evenMargin } from '../domain/margins';
import { settingsOf } from '../domain/settings';
import { sobolPoints } from '../domain/sobol';
import { place } from '../model/coordinates';
import { neighbourDistances } from '../numerics/distances';
import { boundsOf, mapPoints, pickPoints, pointAt, type Points } from '../numerics/points';
import { spreadSubset } from '../numerics/spread-subset';
import { dot, mean, range } from '../numerics/vectors';

/** How the rows lie within the domain. */
export interface Layout {
  /** Whether a row is farther from its nearest neighbour than a site is from its nearest row, or nearer. */
  spacing: 'even' | 'mixed' | 'clustered';
  /** The share of μ that lies far from every row. */
  farShare: number;
  /** The share of μ in the largest ball that holds no row. */
  gapShare: number;
  /** How many distinct rows there are, up to a limit. */
  settings: number;
}

const PROBES = 256;
/** More rows change no hole that matters, and their distances would fill the memory. */
const MOST_ROWS = 16_000;

/** `rows` are the design's, without any that a typo has put far away. */
export function layoutOf({ inputs, frame }: Pick<Design, 'inputs' | 'frame'>, rows: Points, domain: Domain): Layout {
  const settings = settingsOf(rows, MOST_ROWS);
  const bounds = boundsOf(rows);
  const scale = frame.coordinates.map(({ kind, input }) =>
    kind === 'level' ? 1 : 1 / (bounds[input][1] - bounds[input][0] || 1),
  );
  const nearest = (from: Points, to: Points, k: number): Float64Array =>
    neighbourDistances(place(frame.coordinates, from), place(frame.coordinates, to), k, scale);
  const { points: sites, weights } = domain.sample(PROBES);

  const fromSites = nearest(sites, settings, 1);
  // A replicate is a row's nearest neighbour too.
  const all = rows.count > MOST_ROWS ? settings : rows;
  const fromRows = nearest(pickPoints(all, spreadSubset(all, PROBES)), all, 2);
  const ratio = mean(fromRows) / dot(fromSites, weights);

  // Far: well outside the rows' box, or in a hole twice as wide as any that as many evenly spread rows would leave.
  const margins = inputs.map((input, j) => evenMargin(input, bounds[j]));
  const even = (count: number, seed: number): Points =>
    mapPoints(sobolPoints(count, rows.dimension, seed), (p, j) => margins[j].quantile(p));
  const widestHole = Math.max(0.05, ...nearest(even(PROBES, 3), even(settings.count, 2), 1));
  const isOutside = (x: number, j: number): boolean =>
    Math.abs(x - (bounds[j][0] + bounds[j][1]) / 2) > (bounds[j][1] - bounds[j][0]) * (0.65 + 2 / settings.count);
  const far = fromSites.map((distance, i) => Number(distance > 2 * widestHole || pointAt(sites, i).some(isOutside)));

  const placed = place(frame.coordinates, sites);
  const shareWithin = (centre: number): number => {
    const own = pointAt(placed, centre);
    const isIn = (i: number): boolean =>
      pointAt(placed, i).reduce((square, x, k) => square + ((x - own[k]) * scale[k]) ** 2, 0) < fromSites[centre] ** 2;
    return weights.reduce((share, weight, i) => (isIn(i) ? share + weight : share), 0);
  };
  const loneliest = range(sites.count).sort((a, b) => fromSites[b] - fromSites[a]);
  return {
    spacing: ratio > 1.15 ? 'even' : ratio < 0.8 ? 'clustered' : 'mixed',
    farShare: dot(far, weights),
    gapShare: Math.max(...loneliest.slice(0, 8).map(shareWithin)),
    settings: settings.count,
  };
}
