import { place } from '../model/coordinates';
import { metricOf, ProcessOnRows, type Process } from '../model/process';
import type { Sample } from '../model/sample';
import { choleskyWithJitter, solveRows } from '../numerics/cholesky';
import { KernelRows } from '../numerics/kernel-rows';
import type { Keyed } from '../numerics/keyed';
import { Matrix } from '../numerics/matrix';
import { pickPoints, pointRange, type Points } from '../numerics/points';
import { squareEntries, transposeTimes } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { equallyWeighted, type Sites } from '../numerics/sites';
import { spreadSubset } from '../numerics/spread-subset';
import { dot, joined, range } from '../numerics/vectors';

const NEIGHBOURS = 48;

/** J = ∫ρ² without the noise, under an assumed process, at some counts of rows. The counts rise. */
export interface LearningCurve {
  rows: number[];
  variances: number[];
}

export interface LearningInput {
  sample: Keyed<Sample>;
  process: Process;
  /** Where J is integrated. */
  sites: Keyed<Sites>;
}

/** J after each row in turn. With z = L⁻¹k(x), the k-th row takes zₖ² off the variance at x, so one factor serves every count. */
function variancesAfterEach(process: Process, rows: Points, { points, weights }: Sites): Float64Array {
  return withScratch(() => {
    const onRows = new ProcessOnRows(process, rows);
    const lower = Matrix.allocate(rows.count, rows.count);
    choleskyWithJitter(lower, () => onRows.fillGram(lower), onRows.signal);
    const gains = transposeTimes(squareEntries(solveRows(onRows.cross(points), lower)), weights);
    let left = onRows.signal;
    // What is left below this is rounding.
    return gains.map((gain) => Math.max((left -= gain), 1e-14 * onRows.signal));
  });
}

/** J as the sites of `added` join the rows, one by one. */
export function learningCurve({
  sample,
  process,
  sites,
  added,
}: LearningInput & { added: Keyed<Sites> }): LearningCurve {
  const { rows } = sample;
  const all = { ...rows, count: rows.count + added.points.count, values: joined([rows.values, added.points.values]) };
  const variances = [...variancesAfterEach(process, all, sites).subarray(rows.count - 1)];
  return { rows: variances.map((_, k) => rows.count + k), variances };
}

/** For a table too long to factorise: J at a quarter of its rows and at all of them, from each site's nearest rows. */
export function thinnedCurve({ sample, process, sites }: LearningInput): LearningCurve {
  const designs = [pickPoints(sample.rows, spreadSubset(sample.rows, Math.ceil(sample.rows.count / 4))), sample.rows];
  const variances = designs.map((rows) =>
    withScratch(() => {
      const metric = new KernelRows('squared-distance', metricOf(process), place(process.coordinates, rows));
      const local = range(sites.points.count).map((i) => {
        const site = pointRange(sites.points, i, 1);
        const near = withScratch(() => leastOf(metric.at(place(process.coordinates, site)).row(0), NEIGHBOURS));
        return variancesAfterEach(process, pickPoints(rows, near), equallyWeighted(site))[near.length - 1];
      });
      return dot(local, sites.weights);
    }),
  );
  return { rows: designs.map(({ count }) => count), variances };
}

/** The indexes of the `count` least values. */
function leastOf(values: Float64Array, count: number): number[] {
  const least: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (least.length === count && values[i] >= values[least[count - 1]]) continue;
    least.splice(least.findLastIndex((other) => values[other] <= values[i]) + 1, 0, i);
    least.length = Math.min(least.length, count);
  }
  return least;
}
