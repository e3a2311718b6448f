import { countOf, formatNumber } from '../../src/messages/format-number';
import type { Slice, Snapshot } from '../../src/insight/views';
import { digitsFor, peakBeyond, type Range } from '../logic/ranges';
import { axisRange, describeSlice, type Field, inputRange, nearestPoint } from '../logic/slices';
import { describeValue } from '../logic/units';
import { colourOf, type ColourScale } from './colours';
import { type Axis, axis, type Drawing, type PlotChart } from './drawing';
import { inputAxis, zoomableAxes } from './input-axis';
import { rasterPainter } from './raster';
import { rowKey, rowMarkers } from './row-markers';
import { thinningRemark } from './rows';
import type { Theme } from './theme';

const BAR = { gap: 8, width: 10 };

export interface HeatMap extends ColourScale {
  snapshot: Snapshot;
  slice: Slice;
  title: string;
  context: string;
  field: Field;
  /** The colours of the rows' responses. A palette other than the map's own gets a key. */
  rows?: ColourScale;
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
  const [x, y] = ranges.map((extent, index) => bare(inputAxis(theme, inputs[index], extent)));
  const paintField = rasterPainter(
    inputs.map((variable, index) => ({ variable, grid: slice.coordinates[index], range: ranges[index] })),
    (index) => (field[index] === null ? undefined : colourOf(map, field[index])),
  );
  const key = map.rows && map.rows.palette !== map.palette ? rowKey(snapshot, map.rows) : [];
  const markers = rowMarkers(snapshot, slice, map.rows);
  const peak = peakBeyond(range, field);
  const beyond = peak === undefined ? '' : `, peak ${formatNumber(peak, 2)}`;
  const empty = field.every((value) => value === null);
  return {
    title: empty ? `${map.title}: this slice lies outside the region` : map.title,
    remark: thinningRemark(snapshot, markers.data.length),
    context: `${map.context}\n${describeSlice(result, slice.request, slice)}`,
    description:
      `Heat map over ${inputs[0].name} and ${inputs[1].name}, with ${countOf(markers.data.length, 'row')} marked.` +
      (legend && !empty
        ? ` ${legend} runs from ${formatNumber(range.min)} to ${formatNumber(range.max)}${beyond}.`
        : ''),
    series: [markers, ...key],
    zoomable: zoomableAxes(result, slice),
    axes: { x, y, ...(legend !== undefined && { colour: colourAxis(theme, legend + beyond, range) }) },
    aspect: aspectOf(snapshot, slice, ranges),
    paintUnder(chart) {
      paintField(chart);
      if (legend !== undefined) paintColourBar(chart, map.palette, peak !== undefined);
    },
    probe(...place) {
      const point = nearestPoint(result, slice, place);
      const where = inputs.map((input, index) => describeValue(input, point.place[index], digitsFor(ranges[index])));
      if (field[point.index] === null) return ['Outside the region', ...where];
      const moved = (slice.moved ?? []).map(({ input, values }) =>
        describeValue(result.data.inputs[input], values[point.index]!, digitsFor(inputRange(result, input))),
      );
      return [...map.describe(point.index), ...where, ...moved];
    },
  };
}

function bare(plain: Axis): Axis {
  return { ...plain, grid: { ...plain.grid, drawOnChartArea: false } };
}

/** An axis set off from the plot by the width of the bar, so that Chart.js lays out and labels the colours. */
function colourAxis(theme: Theme, title: string, range: Range): Axis {
  const plain = bare(axis(theme, title, range, { gap: BAR.gap + BAR.width }));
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

/** True to scale for map coordinates, unless that would leave only a sliver. */
function aspectOf({ aspect }: Snapshot, { request: { axes } }: Slice, ranges: Range[]): number | undefined {
  if (!aspect || !axes.includes(aspect.x) || !axes.includes(aspect.y)) return undefined;
  const [width, height] = ranges.map(({ min, max }) => max - min);
  const ratio = (width / height) * (axes[0] === aspect.x ? aspect.ratio : 1 / aspect.ratio);
  return ratio > 1 / 6 && ratio < 6 ? ratio : undefined;
}
