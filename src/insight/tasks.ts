import { matrixBytes, task } from '../numerics/task';
import { SELECTION_TASKS } from '../selection/tasks';
import { keptMap } from './kept-map';
import { learningCurve, thinnedCurve } from './learning-curve';
import { sharesOf } from './shares';
import { chooseRuns, type NextRunsInput } from './next-runs';
import { variogramCurves } from './variogram';

/** Two matrices on the known runs while they are factorised, then one on the sites and one between the two. */
function nextRunsBytes({ rows, planned, sites }: NextRunsInput): number {
  const [known, size] = [rows.count + planned.count, sites.points.count];
  return matrixBytes(known, 2) + matrixBytes(size, 1) + 8 * known * size;
}

export const INSIGHT_TASKS = {
  shares: task(sharesOf, SELECTION_TASKS.formula.bytes),
  learningCurve: task(learningCurve, ({ sample, added }) => matrixBytes(sample.y.length + added.points.count, 1.3)),
  thinnedCurve: task(thinnedCurve, ({ sample }) => 3 * sample.rows.values.byteLength),
  keptMap: task(keptMap, SELECTION_TASKS.map.bytes, { isKeyed: false, isResident: true }),
  variogram: task(variogramCurves, ({ places }) => matrixBytes(places.length, 4), { isKeyed: false }),
  nextRuns: task(chooseRuns, nextRunsBytes, { isKeyed: false }),
};
