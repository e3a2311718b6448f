import { place } from '../model/coordinates';
import { KrigingSystem } from '../model/kriging-system';
import { metricOf, type Process } from '../model/process';
import { settingsOf } from '../model/replicates';
import { groupsOf, type Sample } from '../model/sample';
import { choleskyWithJitter, inverseFrom, invertTransposed } from '../numerics/cholesky';
import { KernelRows } from '../numerics/kernel-rows';
import { averageLinkage, cutInto } from '../numerics/linkage';
import { Matrix } from '../numerics/matrix';
import { toRows, type Points } from '../numerics/points';
import { rowSquares } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import type { Sites } from '../numerics/sites';
import { median, pick, range, weightedMedian } from '../numerics/vectors';
import { loadAssumed, singleProcess } from './assumed-model';

/** Groups are sought once a typical left-out row is this many times easier to predict than a typical site. */
const EASIER = 4;
/** Fewer groups are too few residuals to weight. */
const FEWEST_GROUPS = 6;
/** The paper's weights cope with smaller clusters by themselves. */
const FEWEST_ROWS_A_GROUP = 5;

/**
 * Along a borehole or a time series a left-out row has a close twin, and a site has none, so its residual tests the
 * wrong scale. The groups are then the sweeps of one input, if that mends it. Otherwise rows are joined by average linkage
 * in the process's metric, until a row whose group is left out is as hard to predict as a site. Returns each row's group, or nothing if single rows will do.
 */
export function findGroups({
  sample,
  process,
  sites,
}: {
  sample: Sample;
  process: Process;
  sites: Sites;
}): number[] | undefined {
  const { points: rows, counts, of } = settingsOf(sample.rows);
  if (sample.rows.count < FEWEST_ROWS_A_GROUP * FEWEST_GROUPS || rows.count < FEWEST_GROUPS) return undefined;
  return withScratch(() => {
    const [assumed] = loadAssumed(singleProcess(process), rows);
    const atSites = weightedMedian(assumed.whiten(sites.points, 0).floor, sites.weights);
    const system = new KrigingSystem(invertTransposed(assumed.lower), assumed.onRows.trend());
    // A row's precision is that of its setting's mean, and that of its deviation from the mean.
    const alone = system
      .looVariances()
      .map((own, s) => 1 / (1 / (own * counts[s] ** 2) + ((1 - 1 / counts[s]) / assumed.noise || 0)));
    if (EASIER * median(pick(alone, of)) >= atSites) return undefined;

    const precision = system.removeTrend(inverseFrom(system.upper)).mirrorLower();
    const typicalVariance = (groups: number[]): number => {
      const apart = leftOutVariances(precision, groups).map((own, s) => own + assumed.noise * (1 - 1 / counts[s]));
      return median(pick(apart, of));
    };
    const [sweep] = sweepsOf(rows)
      .map((groups) => ({ groups, variance: typicalVariance(groups) }))
      .sort((a, b) => b.variance - a.variance);
    if (sweep && EASIER * sweep.variance >= atSites) return [...pick(sweep.groups, of)];

    const placed = place(process.coordinates, rows);
    const squares = new KernelRows('squared-distance', metricOf(process), placed).at(placed);
    const merges = averageLinkage(range(rows.count).map((i) => squares.row(i).map(Math.sqrt)));
    let [hard, easy] = [FEWEST_GROUPS, rows.count + Number(rows !== sample.rows)];
    while (easy - hard > 1) {
      const count = Math.round(Math.sqrt(hard * easy));
      if (typicalVariance(cutInto(merges, count)) >= atSites) hard = count;
      else easy = count;
    }
    return hard * FEWEST_ROWS_A_GROUP <= of.length ? [...pick(cutInto(merges, hard), of)] : undefined;
  });
}

/** For each input that was swept while the others stood still: the sweep of each point. */
function sweepsOf(points: Points): number[][] {
  return range(points.dimension).flatMap((swept) => {
    const labels = new Map<string, number>();
    const groups = toRows(points).map((point) => {
      const others = point.toSpliced(swept, 1).join();
      if (!labels.has(others)) labels.set(others, labels.size);
      return labels.get(others) ?? 0;
    });
    return labels.size >= FEWEST_GROUPS && labels.size <= points.count / 2 ? [groups] : [];
  });
}

/** The diagonal of (M_II)⁻¹, for the group I of each setting. */
function leftOutVariances(precision: Matrix, groups: number[]): Float64Array {
  const variancesOf = (members: number[]): Float64Array => {
    const block = Matrix.fromRows(members.map((i) => pick(precision.row(i), members)));
    const lower = Matrix.allocate(members.length, members.length);
    choleskyWithJitter(lower, () => block.copy(lower), block.get(0, 0));
    return rowSquares(invertTransposed(lower));
  };
  const variances = new Float64Array(groups.length);
  for (const members of groupsOf(groups))
    withScratch(() => variancesOf(members)).forEach((own, k) => (variances[members[k]] = own));
  return variances;
}
