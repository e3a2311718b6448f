import { place } from '../model/coordinates';
import { metricOf, ProcessOnRows, type Process } from '../model/process';
import { countsOf, settingsOf, type Counted } from '../model/replicates';
import type { Sample } from '../model/sample';
import { choleskyWithJitter, solveRows } from '../numerics/cholesky';
import type { Keyed } from '../numerics/keyed';
import { Matrix } from '../numerics/matrix';
import { NeighbourTree } from '../numerics/neighbour-tree';
import { pickPoints, pointAt, pointRange } from '../numerics/points';
import { squareEntries, transposeTimes } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { equallyWeighted, type Sites } from '../numerics/sites';
import { spreadSubset } from '../numerics/spread-subset';
import { dot, joined, pick, range } from '../numerics/vectors';

const NEIGHBOURS = 48;

/** J = ∫ρ² without the noise, under an assumed process, against the count of distinct settings. The counts rise. */
export interface LearningCurve {
  today: number;
  settings: number[];
  variances: number[];
}

export interface LearningInput {
  sample: Keyed<Sample>;
  process: Process;
}

/**
 * J after each setting in turn. With z = L⁻¹k(x), the k-th takes zₖ² off the variance at x, so one factor serves every
 * count.
 */
function variancesAfterEach(process: Process, settings: Counted, sites: Sites): Float64Array {
  return withScratch(() => {
    const onRows = new ProcessOnRows(process, settings);
    const { signal } = onRows;
    const lower = Matrix.allocate(settings.count, settings.count);
    choleskyWithJitter(lower, () => void onRows.fillGram(lower), signal);
    const gains = transposeTimes(squareEntries(solveRows(onRows.cross(sites.points), lower)), sites.weights);
    let left = signal;
    // What is left below this is rounding.
    return gains.map((gain) => Math.max((left -= gain), 1e-14 * signal));
  });
}

/** J over `sites`, as those of `added` join the rows one by one. */
export function learningCurve(input: LearningInput & Record<'sites' | 'added', Keyed<Sites>>): LearningCurve {
  const { sample, process, sites, added } = input;
  const { points, counts } = settingsOf(sample.rows);
  const today = points.count;
  const all: Counted = {
    dimension: points.dimension,
    count: today + added.points.count,
    values: joined([points.values, added.points.values]),
    ...(points.counts && { counts: joined([counts, countsOf(added.points)]) }),
  };
  const variances = [...variancesAfterEach(process, all, sites).subarray(today - 1)];
  return { today, settings: variances.map((_, k) => today + k), variances };
}

/**
 * Where sites cannot be added: J with a quarter of the settings and with all, from each site's nearest ones. A site that
 * is itself a setting is left out, so the rows may stand for the domain.
 */
export function thinnedCurve({ sample, process, sites }: LearningInput & { sites: Keyed<Sites> }): LearningCurve {
  const { points, counts } = settingsOf(sample.rows);
  const placed = place(process.coordinates, sites.points);
  const designs = [spreadSubset(points, Math.max(Math.ceil(points.count / 4), 2)), range(points.count)];
  const variances = designs.map((kept) => {
    const tree = new NeighbourTree(place(process.coordinates, pickPoints(points, kept)), metricOf(process));
    const local = range(placed.count).map((i) => {
      const { indexes, squaredDistances } = tree.nearest(pointAt(placed, i), NEIGHBOURS);
      const near = [...indexes].slice(Number(squaredDistances[0] === 0 && indexes.length > 1)).map((at) => kept[at]);
      const site = equallyWeighted(pointRange(sites.points, i, 1));
      const nearest = { ...pickPoints(points, near), ...(points.counts && { counts: pick(counts, near) }) };
      return variancesAfterEach(process, nearest, site)[near.length - 1];
    });
    return dot(local, sites.weights);
  });
  return { today: points.count, settings: designs.map(({ length }) => length), variances };
}
