import { inputError } from '../messages/problem';
import { scaleRange, scaleValue, unscaleValue } from '../dataset/scaling';
import { pickPoints, pointRange, pointsFrom, type Points } from '../numerics/points';
import { clamp, joined, range } from '../numerics/vectors';
import { knownOnSitesOnly } from '../predictors/external';
import { localErrorsOf } from '../selection/assess';
import type { Ranked } from '../selection/ranking';
import type { RunTask } from './tasks';
import type { Slice, SliceRequest } from '../insight/views';
import type { Analysis } from './analysis';

/** Points a task: enough to repay preparing the predictor again. */
const CHUNK = 16_384;
const FINEST_RESOLUTION = 512;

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
  const chunks = range(Math.ceil(points.count / CHUNK)).map((k) => pointRange(points, k * CHUNK, CHUNK));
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
export function domainCentre({ design, domain }: Analysis): number[] {
  return domain.centre.map((value, j) => unscaleValue(design.inputs[j], value));
}

/** Whether a point in the user's units lies in the region that the errors are averaged over. */
export function isInRegion({ design, domain }: Analysis, point: number[]): boolean {
  return domain.contains(design.inputs.map((input, j) => scaleValue(input, point[j])));
}

export async function sliceOf(analysis: Analysis, request: SliceRequest, run: RunTask): Promise<Slice> {
  const { design, domain } = analysis;
  const { axes, at } = request;
  const size = clamp(Math.round(request.resolution), 2, FINEST_RESOLUTION);
  const base = design.inputs.map((input, j) => (axes.includes(j) ? 0 : scaleValue(input, at[j])));
  if (!base.every(Number.isFinite) || !axes.every((axis) => axis in base))
    throw inputError('slice', 'This slice does not fit the inputs of the dataset. Choose its axes again.');

  const ticks = axes.map((axis, k) => {
    const window = request.windows?.[k];
    const [low, high] = window ? scaleRange(design.inputs[axis], window) : domain.bounds[axis];
    return range(size).map((step) => low + ((high - low) * step) / (size - 1));
  });
  const grid = range(size ** axes.length).map((cell) => {
    const point = [...base];
    axes.forEach((axis, k) => (point[axis] = ticks[k][Math.floor(cell / size ** k) % size]));
    return point;
  });
  // Only in two inputs can a domain be other than its bounds.
  const inside = range(grid.length).filter((cell) => base.length !== 2 || domain.contains(grid[cell]));
  const values = await evaluateAt(
    analysis,
    findPredictor(analysis, request.predictorId),
    pickPoints(pointsFrom(grid), inside),
    run,
  );
  const spread = (known: Float64Array): (number | null)[] => {
    const cells = new Array<number | null>(grid.length).fill(null);
    inside.forEach((cell, k) => (cells[cell] = Number.isFinite(known[k]) ? known[k] : null));
    return cells;
  };
  const coordinates = ticks.map((along, k) => along.map((tick) => unscaleValue(design.inputs[axes[k]], tick)));
  return { request, coordinates, prediction: spread(values.prediction), squaredError: spread(values.squaredError) };
}
