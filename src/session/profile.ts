import { scaleValue, unscaleValue, type ScaledInput } from '../dataset/scaling';
import { snapValue } from '../dataset/spelling';
import type { PointPrediction, Profile, ProfileRequest } from '../insight/explanation-views';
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

/** The point as it is, unless the other parts of a mixture must make room for the `held` one. */
function settled({ design: { inputs }, domain }: Analysis, point: number[], held: number): number[] {
  if (domain.isIndependent) return point;
  const scaled = inputs.map((input, j) => scaleValue(input, point[j]));
  return domain
    .settle(scaled, [held])
    .map((value, j) => (j === held || Math.abs(value - scaled[j]) < 1e-9 ? point[j] : unscaleValue(inputs[j], value)));
}

/** For a point that will move: sends maps to the thread that keeps them factorised. */
export function keepingMaps(run: RunTask): RunTask {
  return (name, input) => run((name === 'map' ? 'keptMap' : name) as typeof name, input);
}

/** The numbers are those of `predict`, since they come from the same code. */
export async function profileOf(analysis: Analysis, request: ProfileRequest, run: RunTask): Promise<Profile> {
  const { design, domain } = analysis;
  const { predictorIds, at } = request;
  if (
    at.length !== design.inputs.length ||
    !design.inputs.every((input, j) => Number.isFinite(scaleValue(input, at[j])))
  )
    throw inputError('profile', 'This point does not fit the inputs of the dataset. Set its values again.');

  const steps = clamp(Math.round(POINTS / at.length), FEWEST_STEPS, MOST_STEPS);
  const along = design.inputs.map((input, j) => valuesAlong(input, domain.bounds[j], at[j], steps));
  const paths = along.map((values, j) => values.map((value) => settled(analysis, at.with(j, value), j)));
  const points = pointsFrom([at, ...paths.flat()]);
  const starts = along.map((_, j) => 1 + sum(along.slice(0, j).map(({ length }) => length)));
  const curve = (all: Float64Array, j: number): number[] => [...all.subarray(starts[j], starts[j] + along[j].length)];

  const predictors = predictorIds.map((id) => findPredictor(analysis, id));
  const found = await Promise.all(predictors.map((each) => predictAt(analysis, each, points, run)));
  const outside = new Set(found[0]?.outside);
  return {
    request,
    isInside: !outside.has(0),
    axes: along.map((values, j) => ({
      values,
      isInside: values.map((_, k) => !outside.has(starts[j] + k)),
      ...(paths[j].some((point) => point.some((value, k) => k !== j && value !== at[k])) && { points: paths[j] }),
    })),
    predictors: found.map(({ prediction, low, high, squaredError }, t) => ({
      id: predictors[t].row.id,
      point: { prediction: prediction[0], low: low[0], high: high[0], squaredError: squaredError[0] },
      curves: along.map((_, j) => ({ prediction: curve(prediction, j), low: curve(low, j), high: curve(high, j) })),
    })),
  };
}

/** The winner at a few points, held as a dataset holds its inputs. */
export async function predictPoints(analysis: Analysis, points: number[][], run: RunTask): Promise<PointPrediction[]> {
  const { prediction, low, high, outside } = await predictAt(
    analysis,
    analysis.selection.ranked[0],
    pointsFrom(points),
    run,
  );
  return points.map((_, i) => ({
    prediction: prediction[i],
    low: low[i],
    high: high[i],
    isInside: !outside.includes(i),
  }));
}
