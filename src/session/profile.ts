import { scaleValue, unscaleValue, type ScaledInput } from '../dataset/scaling';
import { snapValue } from '../dataset/spelling';
import type { Profile, ProfileRequest } from '../insight/explanation-views';
import { inputError } from '../messages/problem';
import { pointsFrom } from '../numerics/points';
import { clamp, range, sum } from '../numerics/vectors';
import type { Analysis } from './analysis';
import { findPredictor } from './maps';
import { predictAt } from './predict';
import type { RunTask } from './tasks';

/** The points of all the curves together, and the fewest and most of one. More inputs get narrower charts. */
const [POINTS, FEWEST_STEPS, MOST_STEPS] = [160, 13, 97];

/** The values along one input's curve, rising. They pass through `own`, and reach it if it lies beyond the bounds. */
function valuesAlong(input: ScaledInput, bounds: [number, number], own: number, steps: number): number[] {
  if (input.labels) return range(input.labels.length);
  const scaled = scaleValue(input, own);
  const [low, high] = [Math.min(bounds[0], scaled), Math.max(bounds[1], scaled)];
  const even = range(steps).map((k) => unscaleValue(input, low + ((high - low) * k) / (steps - 1)));
  const values = input.levels ?? even.map((value) => snapValue(input, Number(value.toPrecision(14))));
  return [...new Set([...values, own])].sort((a, b) => a - b);
}

/** Sends maps to the thread that keeps them factorised. */
function keepingMaps(run: RunTask): RunTask {
  return (name, input) => run((name === 'map' ? 'keptMap' : name) as typeof name, input);
}

/** The numbers are those of `predict`, since they come from the same code. */
export async function profileOf(analysis: Analysis, request: ProfileRequest, run: RunTask): Promise<Profile> {
  const { design, domain } = analysis;
  const { predictorIds, at } = request;
  if (at.length !== design.inputs.length || !design.inputs.every((input, j) => Number.isFinite(scaleValue(input, at[j]))))
    throw inputError('profile', 'This point does not fit the inputs of the dataset. Set its values again.');

  const steps = clamp(Math.round(POINTS / at.length), FEWEST_STEPS, MOST_STEPS);
  const along = design.inputs.map((input, j) => valuesAlong(input, domain.bounds[j], at[j], steps));
  const points = pointsFrom([at, ...along.flatMap((values, j) => values.map((value) => at.with(j, value)))]);
  const starts = along.map((_, j) => 1 + sum(along.slice(0, j).map(({ length }) => length)));
  const curve = (all: Float64Array, j: number): number[] => [...all.subarray(starts[j], starts[j] + along[j].length)];

  const predictors = predictorIds.map((id) => findPredictor(analysis, id));
  const found = await Promise.all(predictors.map((each) => predictAt(analysis, each, points, keepingMaps(run))));
  const outside = new Set(found[0]?.outside);
  return {
    request,
    isInside: !outside.has(0),
    axes: along.map((values, j) => ({ values, isInside: values.map((_, k) => !outside.has(starts[j] + k)) })),
    predictors: found.map(({ prediction, low, high, squaredError }, t) => ({
      id: predictors[t].row.id,
      point: { prediction: prediction[0], low: low[0], high: high[0], squaredError: squaredError[0] },
      curves: along.map((_, j) => ({ prediction: curve(prediction, j), low: curve(low, j), high: curve(high, j) })),
    })),
  };
}
