import { toUserScale } from '../../src/dataset/dataset';
import { countOf } from '../../src/messages/format-number';
import type { Slice, Snapshot } from '../../src/insight/views';
import { digitsFor, padded, type Range, rangeOf } from '../logic/ranges';
import { axisRange, type Field, nearestPoint } from '../logic/slices';
import { describeValue } from '../logic/units';
import { axis, curve, type Drawing, markerRadius, type Point, type Series } from './drawing';
import { inputAxis, isStepped, zoomableAxes } from './input-axis';
import { observed, rowPoint, rowsOn, thinningRemark } from './rows';
import { faded, type Theme } from './theme';

/** Curves along the only input. */
export interface Profile {
  snapshot: Snapshot;
  slice: Slice;
  title: string;
  context: string;
  curves: Series[];
  range: Range;
  legend: string;
  /** Where the rows are drawn: at their responses, or along the foot of the chart. */
  rows: 'observed' | 'foot';
  describe(index: number): string[];
}

export function along(slice: Slice, field: Field): Point[] {
  return slice.coordinates[0].map((x, index) => ({ x, y: field[index] ?? NaN }));
}

export function profile(theme: Theme, { snapshot, slice, title, range, legend, ...parts }: Profile): Drawing {
  const { result, rows } = snapshot;
  const [input] = slice.request.axes;
  const variable = result.data.inputs[input];
  const extent = axisRange(result, slice, 0);
  const drawn = rowsOn(snapshot, slice.request);
  const markers: Series = {
    label: parts.curves.some(({ label }) => label) ? 'Rows' : undefined,
    data: drawn.map((row) =>
      rowPoint(snapshot, row, rows.x[row][input], parts.rows === 'foot' ? range.min : observed(snapshot, row)),
    ),
    pointStyle: 'circle',
    pointRadius: markerRadius(drawn.length),
    backgroundColor: theme.text,
    borderColor: theme.background,
    clip: 5,
  };
  return {
    title,
    remark: thinningRemark(snapshot, drawn.length),
    context: parts.context,
    description: `${legend} against ${variable.name}, with ${countOf(drawn.length, 'row')} marked.`,
    series: [
      markers,
      ...parts.curves.map((line): Series => (isStepped(variable, extent) ? { ...line, stepped: 'middle' } : line)),
    ],
    zoomable: zoomableAxes(result, slice),
    axes: { x: inputAxis(theme, variable, extent), y: axis(theme, legend, range) },
    probe(x) {
      const { index, place } = nearestPoint(result, slice, [x]);
      const inside = slice.prediction[index] !== null;
      return [
        ...(inside ? parts.describe(index) : ['Outside the region']),
        describeValue(variable, place[0], digitsFor(extent)),
      ];
    },
  };
}

/** A range for curves of the response that also holds the rows. */
export function responseRange(snapshot: Snapshot, fields: Field[], log: boolean): Range {
  return padded(rangeOf([...fields.flat(), ...snapshot.rows.y.map((_, row) => observed(snapshot, row))], log));
}

/** The prediction between the edges of one typical error either side, which is taken on the scale of the errors. */
export function band(theme: Theme, { result }: Snapshot, slice: Slice): { curves: Series[]; fields: Field[] } {
  const fields = [0, -1, 1].map((side) =>
    slice.prediction.map((value, index) =>
      value === null ? null : toUserScale(result.data.response, value + side * Math.sqrt(slice.squaredError[index]!)),
    ),
  );
  const [middle, low, high] = fields.map((field) => along(slice, field));
  const edge = { borderWidth: 0, borderColor: 'transparent', backgroundColor: faded(theme.series[0], 0.28) };
  return {
    fields,
    curves: [
      curve(theme, 0, middle, { label: 'Prediction', borderWidth: 2 }),
      curve(theme, 0, low, edge),
      curve(theme, 0, high, { ...edge, label: '± typical error', fill: '-1' }),
    ],
  };
}
