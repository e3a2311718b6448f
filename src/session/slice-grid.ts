import { scaleRange, scaleValue, unscaleValue } from '../dataset/scaling';
import { snapValue } from '../dataset/spelling';
import { snapScaled, stepsOf, within } from '../domain/margins';
import type { Slice, SliceRequest } from '../insight/views';
import { inputError } from '../messages/problem';
import { clamp, range } from '../numerics/vectors';
import type { Analysis } from './analysis';

const FINEST_RESOLUTION = 512;

export interface SliceGrid extends Pick<Slice, 'coordinates' | 'moved'> {
  /** The scaled point of each cell, the first axis running fastest; nothing outside the region. */
  points: (number[] | undefined)[];
}

/** In the user's units, and a value that the input can take. */
export function userValue({ design }: Pick<Analysis, 'design'>, j: number, scaled: number): number {
  return snapValue(design.inputs[j], unscaleValue(design.inputs[j], scaled));
}

/** Inputs that are not axes stay where the request puts them, unless the region ties them to an axis. */
export function sliceGrid(analysis: Pick<Analysis, 'design' | 'domain'>, request: SliceRequest): SliceGrid {
  const { design, domain } = analysis;
  const { axes, at } = request;
  const base = design.inputs.map((input, j) => (axes.includes(j) ? 0 : snapScaled(input, scaleValue(input, at[j]))));
  if (!base.every(Number.isFinite) || !axes.every((axis) => axis in base))
    throw inputError('slice', 'This slice does not fit the inputs of the dataset. Choose its axes again.');

  const ticks = axes.map((_, k) => ticksOf(analysis, request, k));
  const strides = [1, ticks[0].length];
  const tickOf = (cell: number, k: number): number => Math.floor(cell / strides[k]) % ticks[k].length;
  // A file's sites in three or more inputs have no outline to stay within.
  const contains = domain.kind === 'file' && base.length !== 2 ? () => true : domain.contains;
  const points = range(ticks.reduce((count, along) => count * along.length, 1)).map((cell) => {
    const wanted = [...base];
    axes.forEach((axis, k) => (wanted[axis] = ticks[k][tickOf(cell, k)]));
    const point = domain.isIndependent ? wanted : domain.settle(wanted, axes);
    if (contains(point)) return point;
    if (axes.length < 2 || domain.isIndependent) return undefined;
    // Where the axes are tied to each other, the region is a line: draw the cells that it passes.
    const [onLine, along] = [domain.settle(wanted, [axes[0]]), ticks[1]];
    const isPassed = Math.abs(onLine[axes[1]] - wanted[axes[1]]) < 0.999 * (along[1] - along[0]);
    return isPassed && !domain.steps?.[axes[1]] && contains(onLine) ? onLine : undefined;
  });

  const planned = (cell: number, j: number): number =>
    axes.includes(j) ? ticks[axes.indexOf(j)][tickOf(cell, axes.indexOf(j))] : base[j];
  const moved = range(base.length)
    .filter((j) => points.some((point, cell) => point && Math.abs(point[j] - planned(cell, j)) > 1e-9))
    .map((input) => ({
      input,
      values: points.map((point) => (point ? userValue(analysis, input, point[input]) : null)),
    }));
  const coordinates = ticks.map((along, k) => along.map((tick) => userValue(analysis, axes[k], tick)));
  return { points, coordinates, ...(moved.length > 0 && { moved }) };
}

/** Evenly spaced, or each value that the input can take if those are fewer. */
function ticksOf({ design, domain }: Pick<Analysis, 'design' | 'domain'>, request: SliceRequest, k: number): number[] {
  const [axis, window] = [request.axes[k], request.windows?.[k]];
  const input = design.inputs[axis];
  const size = clamp(Math.round(request.resolution), 2, FINEST_RESOLUTION);
  const over = (ends: [number, number]): number[] =>
    domain.steps?.[axis]?.filter((step) => within(ends, step)) ??
    stepsOf(input, ends, size) ?? [
      ...new Set(range(size).map((step) => snapScaled(input, ends[0] + ((ends[1] - ends[0]) * step) / (size - 1)))),
    ];
  const zoomed = window && !input.labels ? over(scaleRange(input, window)) : [];
  return zoomed.length > 1 ? zoomed : over(domain.bounds[axis]);
}
