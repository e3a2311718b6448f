import type { Sites } from '../numerics/sites';
import { place } from '../model/coordinates';
import { ProcessOnRows, metricOf, type Process } from '../model/process';
import { heaviestProcess, loadAssumed, singleProcess, type AssumedModel } from '../estimation/assumed-model';
import { KernelRows } from '../numerics/kernel-rows';
import { Matrix } from '../numerics/matrix';
import { pointRange, type Points } from '../numerics/points';
import { addProduct, times, weighSquares } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, joined, leastBy, mean, multiplied, range, sum } from '../numerics/vectors';
import { shepardWeights } from '../predictors/inverse-distance';

export interface NextRunsInput {
  rows: Points;
  /** Runs that will be made, but have no response yet. */
  planned: Points;
  assumed: AssumedModel;
  /** eᵢ²/uᵢ for each row. */
  surprise: Float64Array;
  /** Both the candidates and the sites that the gain is summed over. */
  sites: Sites;
  count: number;
}

/**
 * Picks, one at a time, the site x′ with the most Σₓ μ(x) heat(x) C(x, x′)² / (C(x′, x′) + r), where C is the assumed
 * model's posterior covariance given the rows and the earlier picks. Returns the picks, and after each the share of
 * the weighted variance that is gone. Of a mixture, the heaviest component is used.
 */
export function chooseRuns({ rows, planned, assumed, surprise, sites, count }: NextRunsInput): {
  picks: number[];
  gain: number[];
} {
  const process = heaviestProcess(assumed);
  const known = { ...rows, count: rows.count + planned.count, values: joined([rows.values, planned.values]) };
  const size = sites.points.count;

  return withScratch(() => {
    const [loaded] = loadAssumed(singleProcess(process), known);
    const { z } = loaded.whiten(sites.points, 0);
    const prior = new ProcessOnRows(process, sites.points).cross(sites.points);
    const covariance = addProduct(prior, z, z, { transposeRight: true, factor: -1 });
    const importance = multiplied(sites.weights, heatAt(sites.points, rows, process, surprise));
    const weights = Matrix.fromRows([importance, importance, importance, importance]);
    // The floor keeps rounding errors in C from looking like information.
    const noise = Math.max(loaded.noise, 1e-13 * loaded.onRows.signal);
    const varianceAt = (i: number): number => Math.max(covariance.get(i, i), 0) + noise;
    const total = dot(importance, range(size).map(varianceAt));

    const picks: number[] = [];
    const gains: number[] = [];
    const open = new Set(range(size));
    while (picks.length < count && open.size > 0) {
      withScratch(() => {
        const squares = weighSquares(covariance, weights, importance, Matrix.zeros(1, size));
        const gainAt = (i: number): number => squares[4 * i] / varianceAt(i);
        const pick = leastBy([...open], (i) => -gainAt(i));
        picks.push(pick);
        gains.push(gainAt(pick));
        open.delete(pick);
        const column = Matrix.fromRows([covariance.row(pick)]);
        addProduct(covariance, column, column, { transposeLeft: true, factor: -1 / varianceAt(pick) });
      });
    }
    return { picks, gain: gains.map((_, k) => Math.min(sum(gains.slice(0, k + 1)) / total, 1) || 0) };
  });
}

/** Where the predictor does worse than the assumed model expects: the mean of eᵢ²/uᵢ plus their local average. */
function heatAt(sites: Points, rows: Points, process: Process, surprise: Float64Array): Float64Array {
  const overall = mean(surprise);
  if (!(overall > 0)) return new Float64Array(sites.count).fill(1);
  const metric = new KernelRows('squared-distance', metricOf(process), place(process.coordinates, rows));
  const placed = place(process.coordinates, sites);
  const tiles = range(Math.ceil(sites.count / 256)).map((tile) =>
    withScratch(() =>
      times(shepardWeights(metric.at(pointRange(placed, tile * 256, 256)), rows.dimension + 2), surprise),
    ),
  );
  return joined(tiles).map((local) => 1 + local / overall);
}
