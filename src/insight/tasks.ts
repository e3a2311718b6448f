import { matrixBytes, task } from '../numerics/task';
import { SELECTION_TASKS } from '../selection/tasks';
import { keptMap } from './kept-map';
import { learningCurve, thinnedCurve } from './learning-curve';
import { sharesOf } from './shares';
import { chooseRuns, type NextRunsInput } from './next-runs';
import { variogramCurves } from './variogram';

/** For each response a matrix on the sites. While one is made, two on its rows and one between the two. */
function nextRunsBytes({ served }: NextRunsInput): number {
  const making = served.map(({ rows, planned, sites }) => {
    const known = rows.count + planned.count;
    return matrixBytes(known, 2) + 8 * known * sites.count;
  });
  return served.reduce((bytes, { sites }) => bytes + matrixBytes(sites.count, 1), Math.max(...making));
}

export const INSIGHT_TASKS = {
  shares: task(sharesOf, SELECTION_TASKS.formula.bytes),
  learningCurve: task(learningCurve, ({ sample, added }) =>
    matrixBytes(Math.min(sample.y.length, 2000) + added.points.count, 1.3),
  ),
  thinnedCurve: task(thinnedCurve, ({ sample }) => 3 * sample.rows.values.byteLength),
  keptMap: task(keptMap, SELECTION_TASKS.map.bytes, { isKeyed: false, isResident: true }),
  variogram: task(variogramCurves, ({ places }) => matrixBytes(places.length, 4), { isKeyed: false }),
  nextRuns: task(chooseRuns, nextRunsBytes, { isKeyed: false }),
};
