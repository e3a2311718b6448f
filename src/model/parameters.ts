import type { Points } from '../numerics/points';
import { bentByStrength } from './bend';
import { bendsOf, place, withBends } from './coordinates';
import { covariances } from './covariance';
import type { Motion, Parameter, SlopeRequest } from './covariance/kind';
import type { Model } from './process';

/** The covariance's parameters, then a bend for each input, then the response's bend. */
export function parametersOf({ covariance, coordinates, scale }: Model): Parameter[] {
  return [
    ...covariances.parameters(covariance),
    ...bendsOf(coordinates).map((value, input): Parameter => ({ role: 'bend', input, value })),
    { role: 'response-bend', value: scale.strength },
  ];
}

export function withParameters(model: Model, values: number[]): Model {
  const count = covariances.parameters(model.covariance).length;
  return {
    trend: model.trend,
    covariance: covariances.withParameters(model.covariance, values.slice(0, count)),
    coordinates: withBends(model.coordinates, values.slice(count)),
    scale: { ...model.scale, strength: values[values.length - 1] },
  };
}

/** How the rows' coordinates move with each wanted bend. */
export function motionsOf(model: Model, rows: Points, wants: SlopeRequest['wants']): Motion[] {
  const firstBend = covariances.parameters(model.covariance).length;
  return model.coordinates.flatMap((each, coordinate): Motion[] => {
    const parameter = firstBend + each.input;
    if (each.kind !== 'number' || !wants(parameter)) return [];
    const velocity = new Float64Array(rows.count);
    for (let i = 0; i < rows.count; i++)
      velocity[i] = bentByStrength(each.bend, rows.values[i * rows.dimension + each.input]);
    return [{ parameter, coordinate, velocity }];
  });
}

/**
 * The derivatives of the rows' matrix K, for any of the `free` parameters that a request wants. The response's bend has
 * none.
 */
export function slopesOf(
  model: Model,
  rows: Points,
  free: SlopeRequest['wants'],
): (request: Pick<SlopeRequest, 'wants' | 'visit'>) => void {
  const [centres, all] = [place(model.coordinates, rows), motionsOf(model, rows, free)];
  return (request) => {
    const motions = all.filter(({ parameter }) => request.wants(parameter));
    covariances.slopes(model.covariance, { ...request, centres, first: 0, motions });
  };
}
