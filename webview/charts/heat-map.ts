import { interpolateInferno, interpolatePuOr, interpolateViridis } from 'd3-scale-chromatic';
import { countOf, formatNumber } from '../../src/messages/format-number';
import { clamp } from '../../src/numerics/vectors';
import type { Slice, Snapshot } from '../../src/insight/views';
import { h } from '../dom';
import { digitsFor, fractionOf, peakBeyond, type Range } from '../logic/ranges';
import { axisRange, describeSlice, type Field, nearestPoint, nearness } from '../logic/slices';
import { describeValue, variableLabel } from '../logic/units';
import { type Axis, axis, type Drawing, markerRadius, type PlotChart, type Series } from './drawing';
import { rowPoint } from './rows';
import type { Theme } from './theme';

const BAR = { gap: 8, width: 10 };

function shades(interpolate: (fraction: number) => string): string[] {
  return Array.from({ length: 256 }, (_, step) => interpolate(step / 255));
}

/** Inferno's ends are left out, since they could not be told from the masked area of a dark or a light theme. */
export const PALETTES = {
  error: shades((fraction) => interpolateInferno(0.13 + 0.8 * fraction)),
  prediction: shades(interpolateViridis),
  difference: shades((fraction) => interpolatePuOr(0.08 + 0.84 * fraction)),
};

export interface HeatMap {
  snapshot: Snapshot;
  slice: Slice;
  title: string;
  context: string;
  field: Field;
  /** The palette is spread evenly over the range. */
  palette: string[];
  range: Range;
  /** The colour bar's title; there is no bar without one. */
  legend?: string;
  /** Hover text for a point of the grid inside the domain. */
  describe(index: number): string[];
}

export function heatMap(theme: Theme, map: HeatMap): Drawing {
  const { snapshot, slice, field, range, legend } = map;
  const { result } = snapshot;
  const inputs = slice.request.axes.map((input) => result.data.inputs[input]);
  const ranges = [0, 1].map((index) => axisRange(result, slice, index));
  const [x, y] = ranges.map((extent, index) => bare(axis(theme, variableLabel(inputs[index]), extent)));
  const image = rasterise(map);
  const peak = peakBeyond(range, field);
  const beyond = peak === undefined ? '' : `, peak ${formatNumber(peak, 2)}`;
  const empty = field.every((value) => value === null);
  return {
    title: empty ? `${map.title}: this slice lies outside the domain` : map.title,
    context: `${map.context}\n${describeSlice(result, slice.request)}`,
    description:
      `Heat map over ${inputs[0].name} and ${inputs[1].name}, with ${countOf(result.data.rows, 'row')} marked.` +
      (legend && !empty
        ? ` ${legend} runs from ${formatNumber(range.min)} to ${formatNumber(range.max)}${beyond}.`
        : ''),
    series: [rowMarkers(snapshot, slice, ranges)],
    axes: { x, y, ...(legend !== undefined && { colour: colourAxis(theme, legend + beyond, range) }) },
    aspect: aspectOf(snapshot, slice, ranges),
    paintUnder(chart) {
      const { left, top, width, height } = chart.chartArea;
      // The grid includes its ends, so the plot runs from the centre of the first pixel to that of the last.
      chart.ctx.drawImage(image, 0.5, 0.5, image.width - 1, image.height - 1, left, top, width, height);
      if (legend !== undefined) paintColourBar(chart, map.palette, peak !== undefined);
    },
    probe(...place) {
      const point = nearestPoint(result, slice, place);
      const where = inputs.map((input, index) => describeValue(input, point.place[index], digitsFor(ranges[index])));
      return [...(field[point.index] === null ? ['Outside the domain'] : map.describe(point.index)), ...where];
    },
  };
}

function bare(plain: Axis): Axis {
  return { ...plain, grid: { ...plain.grid, drawOnChartArea: false } };
}

/** An axis set off from the plot by the width of the bar, so that Chart.js lays out and labels the colours. */
function colourAxis(theme: Theme, title: string, range: Range): Axis {
  const plain = bare(axis(theme, title, range, BAR.gap + BAR.width));
  const grid = { ...plain.grid, tickColor: 'transparent' };
  return { ...plain, axis: 'y', position: 'right', grid, border: { display: false } } as Axis;
}

function paintColourBar(
  { ctx, chartArea: { right, top, bottom } }: PlotChart,
  palette: string[],
  pointed: boolean,
): void {
  const gradient = ctx.createLinearGradient(0, bottom, 0, top);
  palette.forEach((colour, step) => gradient.addColorStop(step / (palette.length - 1), colour));
  ctx.fillStyle = gradient;
  ctx.fillRect(right + BAR.gap, top, BAR.width, bottom - top);
  if (!pointed) return;
  // A pointed end is the usual sign that values go beyond the scale.
  ctx.fill(new Path2D(`M ${right + BAR.gap} ${top} l ${BAR.width / 2} -6 l ${BAR.width / 2} 6 z`));
}

/** One pixel a point of the grid, transparent outside the domain. */
function rasterise({ slice, field, palette, range }: HeatMap): HTMLCanvasElement {
  const [width, height] = slice.coordinates.map((grid) => grid.length);
  const canvas = h('canvas', { width, height });
  const context = canvas.getContext('2d')!;
  field.forEach((value, index) => {
    if (value === null) return;
    const fraction = fractionOf(range, clamp(value, range.min, range.max));
    context.fillStyle = palette[Math.round(fraction * (palette.length - 1))];
    context.fillRect(index % width, height - 1 - Math.floor(index / width), 1, 1);
  });
  return canvas;
}

/** White with a dark edge shows on every colour. Rows fade with their distance from a slice. */
function rowMarkers(snapshot: Snapshot, { request }: Slice, ranges: Range[]): Series {
  const [first, second] = request.axes;
  const sites = snapshot.rows.x;
  const rows = [...sites.keys()].filter((row) =>
    request.axes.every((input, index) => Math.abs(fractionOf(ranges[index], sites[row][input]) - 0.5) < 0.5001),
  );
  const near = rows.map((row) => nearness(snapshot.result, request, sites[row]));
  return {
    data: rows.map((row) => rowPoint(snapshot, row, sites[row][first], sites[row][second])),
    pointRadius: ({ chart, dataIndex }) =>
      markerRadius(rows.length) * (0.7 + 0.3 * near[dataIndex]) * clamp(chart.width / 420, 0.6, 1),
    pointBackgroundColor: near.map((share) => `rgba(255, 255, 255, ${0.3 + 0.7 * share})`),
    pointBorderColor: near.map((share) => `rgba(0, 0, 0, ${0.2 + 0.6 * share})`),
    pointBorderWidth: 0.8,
    clip: false,
  };
}

/** True to scale for map coordinates, unless that would leave only a sliver. */
function aspectOf({ aspect }: Snapshot, { request: { axes } }: Slice, ranges: Range[]): number | undefined {
  if (!aspect || !axes.includes(aspect.x) || !axes.includes(aspect.y)) return undefined;
  const [width, height] = ranges.map(({ min, max }) => max - min);
  const ratio = (width / height) * (axes[0] === aspect.x ? aspect.ratio : 1 / aspect.ratio);
  return ratio > 1 / 6 && ratio < 6 ? ratio : undefined;
}
