import { inputError } from '../messages/problem';
import { scaleValue } from '../dataset/scaling';
import { pointRange, pointsFrom, type Points } from '../numerics/points';
import { clamp, joined, range } from '../numerics/vectors';
import { knownOnSitesOnly } from '../predictors/external';
import { localErrorsOf } from '../selection/assess';
import type { Ranked } from '../selection/ranking';
import type { RunTask } from './tasks';
import type { Slice, SliceRequest } from '../insight/views';
import type { Analysis } from './analysis';
import { sliceGrid, userValue } from './slice-grid';

/** Points a task: enough to repay preparing the predictor again. */
const CHUNK = 16_384;
const SPARSE_CHUNK = 2048;

/** By id, label, place in the ranking, or its name in a study's terms. */
export function findPredictor({ selection: { ranked } }: Analysis, name: string): Ranked {
  const found =
    ranked.find(({ row }) => row.id === name) ??
    ranked.find(({ row }, place) => row.label === name || String(place + 1) === name) ??
    ranked.find(({ candidate }) => candidate.label === name);
  if (found) return found;
  throw inputError(
    'unknown-predictor',
    `No predictor is named "${name}". Give its place in the ranking (1 to ${ranked.length}), its label, or its id, such as "${ranked[0].row.id}".`,
  );
}

/** Predictions, and expected squared errors that average to the predictor's `estimate` over the domain. */
export async function evaluateAt(
  { design, selection }: Analysis,
  { row, score, candidate: { recipe } }: Ranked,
  points: Points,
  run: RunTask,
): Promise<{ prediction: Float64Array; squaredError: Float64Array }> {
  if (recipe.family === 'matrices') throw knownOnSitesOnly();
  const judging = { ...selection.judging, sparse: undefined, surprises: score.surprises };
  const size = score.surprises ? SPARSE_CHUNK : CHUNK;
  const chunks = range(Math.ceil(points.count / size)).map((k) => pointRange(points, k * size, size));
  // A view would be sent with the whole of its buffer.
  const maps = await Promise.all(
    chunks.map((chunk) => localErrorsOf(recipe, judging, { ...chunk, values: chunk.values.slice() }, run)),
  );
  const factor = score.mapMean > 0 ? row.estimate / score.mapMean : 1;
  const [low, high] = [design.limits?.[0] ?? -Infinity, design.limits?.[1] ?? Infinity];
  return {
    prediction: joined(maps.map(({ prediction }) => prediction)).map((value) => clamp(value, low, high)),
    squaredError: joined(maps.map(({ squaredError }) => squaredError)).map((value) => value * factor),
  };
}

/** In the user's units. */
export function domainCentre(analysis: Pick<Analysis, 'design' | 'domain'>): number[] {
  return analysis.domain.centre.map((value, j) => userValue(analysis, j, value));
}

/** Whether a point in the user's units lies in the region that the errors are averaged over. */
export function isInRegion({ design, domain }: Analysis, point: number[]): boolean {
  return domain.contains(design.inputs.map((input, j) => scaleValue(input, point[j])));
}

export async function sliceOf(analysis: Analysis, request: SliceRequest, run: RunTask): Promise<Slice> {
  const { points: grid, ...layout } = sliceGrid(analysis, request);
  const inside = range(grid.length).filter((cell) => grid[cell]);
  const values = await evaluateAt(
    analysis,
    findPredictor(analysis, request.predictorId),
    pointsFrom(
      grid.filter((point) => point !== undefined),
      analysis.design.inputs.length,
    ),
    run,
  );
  const spread = (known: Float64Array): (number | null)[] => {
    const cells = new Array<number | null>(grid.length).fill(null);
    inside.forEach((cell, k) => (cells[cell] = Number.isFinite(known[k]) ? known[k] : null));
    return cells;
  };
  return { request, ...layout, prediction: spread(values.prediction), squaredError: spread(values.squaredError) };
}
