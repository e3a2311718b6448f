import type { Points } from '../numerics/points';
import { bending, type Bend } from './bend';

/** An input that holds an angle: radians = offset + span · u. */
export interface Angle {
  input: number;
  offset: number;
  span: number;
}

/** One number that predictors see, as a function of the scaled inputs u. It shares the range of its `input`. */
export type Coordinate =
  /** u[input], bent. */
  | { kind: 'number'; input: number; bend: Bend }
  /** `height` where u[input] is `level`, and 0 elsewhere. */
  | { kind: 'level'; input: number; level: number; height: number }
  /** radius · (cos φ cos λ, cos φ sin λ, sin φ)[axis], for the longitude λ and the latitude φ. */
  | { kind: 'globe'; input: number; axis: 0 | 1 | 2; longitude: Angle; latitude: Angle; radius: number };

/** Points in coordinates, with the input that each coordinate belongs to. */
export interface Placed extends Points {
  inputs: number[];
}

/** Each input as it is. A bend would act between its bounds. */
export function numberCoordinates(bounds: [number, number][]): Coordinate[] {
  return bounds.map(([low, high], input) => ({
    kind: 'number',
    input,
    bend: { strength: 0, low, high: high > low ? high : low + 1 },
  }));
}

/** Any two of the levels are 1 apart. Two levels need only one coordinate. */
export function levelCoordinates(input: number, levels: number): Coordinate[] {
  if (levels <= 2) return [{ kind: 'level', input, level: 1, height: 1 }];
  return Array.from({ length: levels }, (_, level) => ({ kind: 'level', input, level, height: Math.SQRT1_2 }));
}

/**
 * Chords of a sphere, in the latitude's scaled units. The longitude's range acts around the axis and the latitude's
 * along it, so no meridian is special.
 */
export function globeCoordinates(longitude: Angle, latitude: Angle): Coordinate[] {
  const globe = { kind: 'globe', longitude, latitude, radius: 1 / latitude.span } as const;
  return ([0, 1, 2] as const).map((axis) => ({ ...globe, axis, input: (axis < 2 ? longitude : latitude).input }));
}

/** `strengths` has one for each input. Only numbers bend. */
export function withBends(coordinates: Coordinate[], strengths: ArrayLike<number>): Coordinate[] {
  return coordinates.map((each) =>
    each.kind === 'number' ? { ...each, bend: { ...each.bend, strength: strengths[each.input] } } : each,
  );
}

/** The strength of each input's bend. */
export function bendsOf(coordinates: Coordinate[]): number[] {
  const strengths: number[] = [];
  for (const each of coordinates) strengths[each.input] = each.kind === 'number' ? each.bend.strength : 0;
  return strengths;
}

export function place(coordinates: Coordinate[], points: Points): Placed {
  const { count, dimension } = points;
  const values = new Float64Array(count * coordinates.length);
  coordinates.forEach((coordinate, k) => {
    const valueAt = readerOf(coordinate, points.values);
    for (let i = 0; i < count; i++) values[i * coordinates.length + k] = valueAt(i * dimension);
  });
  return { count, dimension: coordinates.length, values, inputs: coordinates.map(({ input }) => input) };
}

/** A coordinate of the point whose inputs begin at `start`. */
function readerOf(coordinate: Coordinate, values: Float64Array): (start: number) => number {
  const { input } = coordinate;
  if (coordinate.kind === 'number') {
    const bend = bending(coordinate.bend);
    return (start) => bend(values[start + input]);
  }
  if (coordinate.kind === 'level')
    return (start) => (values[start + input] === coordinate.level ? coordinate.height : 0);
  const { axis, radius } = coordinate;
  return (start) => {
    const radians = (angle: Angle): number => angle.offset + angle.span * values[start + angle.input];
    const [longitude, latitude] = [radians(coordinate.longitude), radians(coordinate.latitude)];
    return (
      radius * (axis === 2 ? Math.sin(latitude) : Math.cos(latitude) * (axis === 0 ? Math.cos : Math.sin)(longitude))
    );
  };
}

/** How far some points reach in each input: from the farthest one to the farthest from it. */
export function extentsOf({ count, dimension, values, inputs }: Placed): number[] {
  return Array.from({ length: Math.max(...inputs) + 1 }, (_, input) => {
    const columns = inputs.flatMap((owner, k) =>
      owner === input ? [Float64Array.from({ length: count }, (_, i) => values[i * dimension + k])] : [],
    );
    const farthestFrom = (from: number): { at: number; distance: number } => {
      const squares = new Float64Array(count);
      for (const column of columns) for (let i = 0; i < count; i++) squares[i] += (column[i] - column[from]) ** 2;
      const most = squares.reduce((a, b) => Math.max(a, b));
      return { at: squares.indexOf(most), distance: Math.sqrt(most) };
    };
    return farthestFrom(farthestFrom(0).at).distance || 1;
  });
}
