import { bendsOf, withBends } from '../model/coordinates';
import { covariances, type Covariance } from '../model/covariance';
import type { Radial } from '../model/covariance/radial';
import type { Frame, Model, Process } from '../model/process';
import { dot, sum } from '../numerics/vectors';
import type { AdditivePart, GaussianProcess, KrigingModel } from './model-types';

/** The model that a study's { kernel, theta, shape, … } spells, on a design's frame. */
export function modelOf(spelling: KrigingModel, frame: Frame): Model {
  const { kernel, theta, shape, trend, nugget, bends, additive, responseBend = 0 } = spelling;
  const radial = (variance: number, ratios: number[]): Radial => ({
    kind: 'radial',
    kernel,
    variance,
    inverseRanges: ratios.map((ratio) => theta * ratio),
  });
  const alone = (additive?.shape ?? []).map((ratio, j) =>
    radial(
      additive?.weights[j] ?? 0,
      shape.map((_, input) => (input === j ? ratio : 0)),
    ),
  );
  const parts: Covariance[] = [radial(1, shape), ...alone.filter(({ variance }) => variance > 0)];
  if (nugget > 0) parts.push({ kind: 'noise', variance: nugget * (1 + sum(additive?.weights ?? [])) });
  return {
    coordinates: bends ? withBends(frame.coordinates, bends) : frame.coordinates,
    covariance: { kind: 'sum', parts },
    trend,
    scale: { ...frame.scale, strength: responseBend },
  };
}

/** Four digits are plenty, and make a predictor easy to read and to copy into a study. */
export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

/** A bend too weak to show in three decimals is none. */
function roundedBend(strength: number): number {
  return Number(strength.toFixed(3)) || 0;
}

/**
 * The spelling of a model that has the form which `modelOf` gives, rounded. θ is the root mean square of the inverse
 * ranges, unless their ratios are known as a `shape`.
 */
export function spellingOf(model: Model, shape?: number[]): KrigingModel {
  const responseBend = roundedBend(model.scale.strength);
  return { ...processSpelling(model, shape), ...(responseBend !== 0 && { responseBend }) };
}

function processSpelling({ covariance, coordinates, trend }: Process, shape?: number[]): GaussianProcess {
  const parts = covariance.kind === 'sum' ? covariance.parts : [covariance];
  const [{ kernel, inverseRanges }, ...alone] = parts.filter((part) => part.kind === 'radial');
  const theta = shape
    ? inverseRanges[0] / shape[0]
    : Math.sqrt(dot(inverseRanges, inverseRanges) / inverseRanges.length);
  const { signal, noise } = covariances.diagonal(covariance);
  const bends = bendsOf(coordinates).map(roundedBend);
  const own = inverseRanges.map((_, j) => alone.find((part) => part.inverseRanges[j] > 0));
  const additive: AdditivePart = {
    weights: own.map((part) => rounded(part?.variance ?? 0)),
    shape: own.map((part, j) => (part ? rounded(part.inverseRanges[j] / theta) : 1)),
  };
  return {
    kernel,
    theta: rounded(theta),
    shape: shape ?? inverseRanges.map((value) => rounded(value / theta)),
    trend,
    nugget: rounded(noise / signal),
    ...(bends.some((strength) => strength !== 0) && { bends }),
    ...(alone.length > 0 && { additive }),
  };
}

/** Only the keys of a process, whatever else its spelling came with. */
export function processKeys({
  kernel,
  theta,
  shape,
  trend,
  nugget,
  bends,
  additive,
}: GaussianProcess): GaussianProcess {
  return { kernel, theta, shape, trend, nugget, ...(bends && { bends }), ...(additive && { additive }) };
}
