import { toUserScale } from '../../src/dataset/dataset';
import { snapValue } from '../../src/dataset/spelling';
import { clamp } from '../../src/numerics/vectors';
import type { Result } from '../../src/verdict/result';
import type { Slice, SliceRequest, Snapshot } from '../../src/insight/views';
import { digitsFor, fractionOf, type Range, valueAt } from './ranges';
import { bareName, describeValue, type ErrorUnits } from './units';
import { windowIn, type Zoom } from './zoom';

/** One value for each point of a slice; null outside the domain. */
export type Field = (number | null)[];

export type Quantity = 'error' | 'prediction';

/** The user's choice of slice. It names inputs, so that it outlives a change in their order. */
export interface SliceChoice {
  axes: string[];
  at: [name: string, value: number][];
  zoom?: Zoom[];
}

export function inputRange({ data, domain }: Result, input: number): Range {
  const [min, max] = domain.bounds[input];
  return { min, max, log: data.inputs[input].transform === 'log' };
}

/** Unless the user says otherwise, the inputs that are not axes sit at the middle of the region. */
export function sliceRequest(
  { result, axes: fallback, centre }: Pick<Snapshot, 'result' | 'axes'> & { centre?: number[] },
  predictorId: string,
  choice: SliceChoice,
): SliceRequest {
  const names = result.data.inputs.map((input) => input.name);
  const chosen = names.length > 2 ? choice.axes.map((name) => names.indexOf(name)).filter((axis) => axis >= 0) : [];
  const axes = [...new Set([...chosen, ...fallback])].slice(0, 2);
  const held = new Map(choice.at);
  const at = names.map((name, input) => {
    const range = inputRange(result, input);
    const value = axes.includes(input) ? undefined : held.get(name);
    const middle = Number((centre?.[input] ?? valueAt(range, 0.5)).toPrecision(digitsFor(range)));
    return snapValue(result.data.inputs[input], value === undefined ? middle : clamp(value, range.min, range.max));
  });
  const windows = axes.map(
    (axis) =>
      windowIn(
        inputRange(result, axis),
        choice.zoom?.find(([name]) => name === names[axis]),
      ) ?? null,
  );
  const request = { predictorId, axes, at, resolution: resolution(result.data.rows, axes.length) };
  return windows.some(Boolean) ? { ...request, windows } : request;
}

/** A point costs about 4n² operations, so large datasets get a coarser grid. */
function resolution(rows: number, axes: number): number {
  return axes === 1 ? 600 : clamp(Math.round(30_000 / rows), 40, 120);
}

/** The inputs that the region ties to a slice's axes. */
export function movedInputs({ moved = [] }: Pick<Slice, 'moved'>): number[] {
  return moved.map(({ input }) => input);
}

export function describeMoved({ data }: Result, slice: Pick<Slice, 'moved'>): string {
  const names = movedInputs(slice).map((input) => bareName(data.inputs[input]));
  return names.length > 0 ? `To stay in the region, the axes also move ${names.join(', ')}.` : '';
}

/** "A slice at a = 1, b = 2 m."; empty when the axes are all the inputs. */
export function describeSlice(result: Result, { axes, at }: SliceRequest, slice: Pick<Slice, 'moved'> = {}): string {
  const free = [...axes, ...movedInputs(slice)];
  const held = result.data.inputs.flatMap((input, index) =>
    free.includes(index) ? [] : describeValue(input, at[index], digitsFor(inputRange(result, index))),
  );
  return [held.length > 0 && `A slice at ${held.join(', ')}.`, describeMoved(result, slice)].filter(Boolean).join(' ');
}

/** Errors on the chosen scale; predictions in the user's units. */
export function fieldOf(slice: Slice, quantity: Quantity, units: ErrorUnits): Field {
  return quantity === 'error'
    ? slice.squaredError.map((value) => (value === null ? null : units.value(value)))
    : slice.prediction.map((value) => (value === null ? null : toUserScale(units.response, value)));
}

export function axisRange(result: Result, slice: Slice, axis: number): Range {
  const grid = slice.coordinates[axis];
  return { ...inputRange(result, slice.request.axes[axis]), min: grid[0], max: grid[grid.length - 1] };
}

/** A grid of levels is not evenly spaced. */
export function nearestIndex(grid: number[], range: Range, value: number): number {
  const gaps = grid.map((line) =>
    Math.abs(fractionOf(range, line) - fractionOf(range, clamp(value, range.min, range.max))),
  );
  return gaps.indexOf(Math.min(...gaps));
}

/** The grid point nearest to a place on the slice: its index in a field, and its coordinates. */
export function nearestPoint(result: Result, slice: Slice, place: number[]): { index: number; place: number[] } {
  const [column, row = 0] = slice.coordinates.map((grid, axis) =>
    nearestIndex(grid, axisRange(result, slice, axis), place[axis]),
  );
  return {
    index: row * slice.coordinates[0].length + column,
    place: slice.coordinates.map((grid, axis) => grid[axis === 0 ? column : row]),
  };
}

/** 1 for a site on the slice, falling to 0 for one that is half the domain away in the inputs held fixed. */
export function nearness(result: Result, { axes, at }: SliceRequest, site: number[]): number {
  const gaps = at.flatMap((value, input) => {
    const range = inputRange(result, input);
    if (axes.includes(input)) return [];
    // No label is nearer to one than to another.
    if (result.data.inputs[input].labels) return Number(site[input] !== value);
    return fractionOf(range, site[input]) - fractionOf(range, value);
  });
  return gaps.length === 0 ? 1 : Math.max(0, 1 - (2 * Math.hypot(...gaps)) / Math.sqrt(gaps.length));
}

export function difference(a: Field, b: Field): Field {
  return a.map((value, index) => (value === null || b[index] === null ? null : value - b[index]));
}

/** Squared errors within this ratio, 2% in their roots, differ by less than a map can know. */
const TOO_CLOSE = 1.04;

/** At each point, the index of the field of squared errors that is clearly lowest there, or else the count of fields. */
export function lowestField(fields: Field[]): Field {
  return fields[0].map((_, index) => {
    const values = fields.map((field) => field[index]);
    if (!values.every((value) => value !== null)) return null;
    const [lowest, next] = values.toSorted((a, b) => a - b);
    return next > TOO_CLOSE * lowest ? values.indexOf(lowest) : fields.length;
  });
}

/** The share of the points inside the domain at which the field has this value. */
export function shareOf(field: Field, value: number): number {
  const inside = field.filter((entry) => entry !== null);
  return inside.filter((entry) => entry === value).length / Math.max(1, inside.length);
}

/** The centre of the largest square of points that all have this value, and the square's side, in grid steps. */
export function largestPatch(
  field: Field,
  width: number,
  value: number,
): { column: number; row: number; side: number } {
  const sides = new Array<number>(field.length).fill(0);
  let best = { column: 0, row: 0, side: 0 };
  field.forEach((entry, index) => {
    if (entry !== value) return;
    const [column, row] = [index % width, Math.floor(index / width)];
    const side = 1 + (column && row && Math.min(sides[index - 1], sides[index - width], sides[index - width - 1]));
    sides[index] = side;
    if (side > best.side) best = { column: column - (side - 1) / 2, row: row - (side - 1) / 2, side };
  });
  return best;
}
