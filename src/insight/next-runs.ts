import { loadAssumed, singleProcess } from '../estimation/assumed-model';
import { ProcessOnRows, type Process } from '../model/process';
import { Matrix } from '../numerics/matrix';
import type { Points } from '../numerics/points';
import { addProduct, weighSquares } from '../numerics/products';
import { withScratch } from '../numerics/routines';
import { dot, joined, leastBy, plus } from '../numerics/vectors';

/** One response that the runs are to serve. Its points are scaled as its process sees them. */
export interface Served {
  process: Process;
  /** The rows, and the runs that will be made but have no response yet. */
  rows: Points;
  planned: Points;
  /** Both the candidates and the sites that the gain is summed over. */
  sites: Points;
  /** Each site's weight times the error map there. If absent, the process's own variance stands for the map. */
  errors?: Float64Array;
}

export interface NextRunsInput {
  served: Served[];
  /** The sites that may be picked. */
  open: number[];
  /** Sets of sites, each of which must get a run before anything else is asked. */
  musts: Set<number>[];
  count: number;
}

/**
 * Picks, one at a time, the site x′ that takes the largest share off the error map, summed over the responses. The map
 * at x is taken to fall as the variance C(x, x) + r does, that is by C(x, x′)² / (C(x′, x′) + r), where C is the
 * process's covariance given the rows and the earlier picks. Returns the picks, and after each the mean share gone.
 */
export function chooseRuns({ served, open, musts, count }: NextRunsInput): { picks: number[]; gain: number[] } {
  return withScratch(() => {
    const posteriors = served.map(posteriorOf);
    const picks: number[] = [];
    const gain: number[] = [];
    let [left, unmet] = [open, musts];
    while (picks.length < count && left.length > 0) {
      const gains = posteriors.map((posterior) => posterior.gains()).reduce((total, own) => plus(total, own));
      const met = left.map((site) => unmet.filter((must) => must.has(site)).length);
      const most = Math.max(...met);
      const pick = leastBy(
        left.filter((_, k) => met[k] === most),
        (site) => -gains[site],
      );
      picks.push(pick);
      gain.push(Math.min((gain.at(-1) ?? 0) + gains[pick] / served.length, 1));
      [left, unmet] = [left.filter((site) => site !== pick), unmet.filter((must) => !must.has(pick))];
      for (const posterior of posteriors) posterior.add(pick);
    }
    return { picks, gain };
  });
}

/** The process at the sites, in scratch memory: what a run at each would gain, and a way to make one. */
function posteriorOf({ process, rows, planned, sites, errors }: Served): {
  gains(): Float64Array;
  add(site: number): void;
} {
  const size = sites.count;
  const covariance = new ProcessOnRows(process, sites).cross(sites);
  /** Each site's variance given some runs, with the noise. If asked, their part is also taken from the covariance. */
  const given = (runs: Points, isTaken: boolean): { variances: Float64Array; noise: number } =>
    withScratch(() => {
      const [loaded] = loadAssumed(singleProcess(process), runs);
      const { z, floor } = loaded.whiten(sites, 0);
      if (isTaken) addProduct(covariance, z, z, { transposeRight: true, factor: -1 });
      // The floor keeps rounding errors in C from looking like information.
      const noise = Math.max(loaded.noise, 1e-13 * loaded.onRows.signal);
      return { variances: floor.map((value) => Math.max(value, noise)), noise };
    });
  const known = { ...rows, count: rows.count + planned.count, values: joined([rows.values, planned.values]) };
  const { variances, noise } = given(known, true);
  const varianceAt = (i: number): number => Math.max(covariance.get(i, i), 0) + noise;

  // The map knows nothing of the planned runs, so it is matched to the variance before them.
  const before = planned.count > 0 && errors ? given(rows, false).variances : variances;
  const importance = before.map((variance, i) => (errors ? errors[i] / variance : 1));
  const total = dot(importance, variances);
  const weights = Matrix.fromRows([importance, importance, importance, importance]);
  return {
    gains: () =>
      withScratch(() => {
        const squares = weighSquares(covariance, weights, importance, Matrix.zeros(1, size));
        return importance.map((_, i) => squares[4 * i] / varianceAt(i) / total || 0);
      }),
    add: (site) =>
      withScratch(() => {
        const column = Matrix.fromRows([covariance.row(site)]);
        addProduct(covariance, column, column, { transposeLeft: true, factor: -1 / varianceAt(site) });
      }),
  };
}
