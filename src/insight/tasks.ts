import { matrixBytes, task } from '../numerics/task';
import { chooseRuns, type NextRunsInput } from './next-runs';
import { variogramCurves } from './variogram';

/** Two matrices on the known runs while they are factorised, then one on the sites and one between the two. */
function nextRunsBytes({ rows, planned, sites }: NextRunsInput): number {
  const [known, size] = [rows.count + planned.count, sites.points.count];
  return matrixBytes(known, 2) + matrixBytes(size, 1) + 8 * known * size;
}

export const INSIGHT_TASKS = {
  variogram: task(variogramCurves, ({ places }) => matrixBytes(places.length, 4), { isKeyed: false }),
  nextRuns: task(chooseRuns, nextRunsBytes, { isKeyed: false }),
};
