import type { Slice, Snapshot } from '../../src/insight/views';
import type { Result } from '../../src/verdict/result';
import { errorColourRange, errorRange, needsLogColours, type Range, rangeOf, valueAt } from '../logic/ranges';
import { labelOf } from '../logic/ranking-groups';
import { axisRange, type Field, fieldOf, type Quantity } from '../logic/slices';
import { bareName, type ErrorUnits, variableLabel } from '../logic/units';
import { curve, type Drawing, type Series } from './drawing';
import { PALETTES } from './colours';
import { heatMap } from './heat-map';
import { along, band, profile, responseRange } from './profile';
import { describeResponse, describeSite, observed } from './rows';
import { faded, type Theme } from './theme';

/** More suggestions than this would hide the map under their numbers. */
const NUMBERED = 30;

/** How a predictor's slices are to be drawn. */
export interface MapStyle {
  snapshot: Snapshot;
  units: ErrorUnits;
  quantity: Quantity;
  log: boolean;
  /** The rows are left white, on a map that has enough else to read. */
  plainRows?: boolean;
}

/** How to read a map or a curve. */
export function mapNote(quantity: Quantity, { coordinates, prediction }: Slice, { trust }: Result): string {
  const isMap = coordinates.length === 2;
  return [
    isMap && (quantity === 'error' ? 'Bright means a large error.' : 'Dots are the rows, on the same colour scale.'),
    isMap && prediction.includes(null) && 'Grey is outside the region.',
    quantity === 'error' &&
      (trust === 'blind'
        ? 'This is only the part of the error that the rows can show.'
        : 'The real error is patchier, and a feature that falls between the rows cannot be seen.'),
  ]
    .filter(Boolean)
    .join(' ');
}

export function quantityLabel({ quantity, units }: MapStyle): string {
  return quantity === 'error' ? units.title : variableLabel(units.response);
}

/** A log scale would hide the predictions that are not positive. */
export function allowsLog(slices: Slice[], quantity: Quantity, units: ErrorUnits): boolean {
  return quantity === 'error' || slices.every((slice) => fieldOf(slice, quantity, units).every((y) => (y ?? 1) > 0));
}

/** The scale of maps for which the user has chosen none. */
export function prefersLog(slices: Slice[], quantity: Quantity): boolean {
  const isMap = slices[0].coordinates.length === 2;
  return quantity === 'error' && isMap && needsLogColours(slices.flatMap(({ squaredError }) => squaredError));
}

/** One scale for all of these slices. */
export function sharedRange({ snapshot, units, quantity, log }: MapStyle, slices: Slice[]): Range {
  const fields = slices.map((slice) => fieldOf(slice, quantity, units));
  const curves = slices[0].coordinates.length === 1;
  if (quantity === 'error') {
    if (!curves) return errorColourRange(fields.flat(), log);
    const range = errorRange(fields.flat(), log);
    return { ...range, min: range.log ? range.min : 0, max: valueAt(range, 1.05) };
  }
  const logarithmic = log && allowsLog(slices, quantity, units);
  return curves ? responseRange(snapshot, fields, logarithmic) : rangeOf(fields.flat(), logarithmic);
}

/** The expected error or the prediction: a curve for one input, a heat map for more. */
export function predictorMap(
  theme: Theme,
  style: MapStyle,
  slice: Slice,
  range = sharedRange(style, [slice]),
): Drawing {
  const { snapshot, units, quantity } = style;
  const field = fieldOf(slice, quantity, units);
  const predictions = fieldOf(slice, 'prediction', units);
  const name = bareName(units.response);
  const common = {
    snapshot,
    slice,
    title: quantity === 'error' ? `Where errors in ${name} are expected` : `Predicted ${name}`,
    context: labelOf(snapshot.result, slice.request.predictorId),
    legend: quantityLabel(style),
    range,
    describe: (index: number) => [
      `${units.name} ${units.text(slice.squaredError[index]!)}`,
      `Predicted ${describeResponse(snapshot, predictions[index]!)}`,
    ],
  };
  if (slice.coordinates.length === 2) {
    const palette = PALETTES[quantity];
    const responses = snapshot.rows.y.map((_, row) => observed(snapshot, row));
    const own = { palette: PALETTES.rows, range: rangeOf(responses, units.response.transform === 'log') };
    const rows = quantity === 'prediction' ? { palette, range } : style.plainRows ? undefined : own;
    return heatMap(theme, { ...common, field, palette, rows });
  }
  if (quantity === 'prediction') {
    const { curves, fields } = band(theme, snapshot, slice);
    return profile(theme, { ...common, curves, rows: 'observed', range: responseRange(snapshot, fields, range.log) });
  }
  const area = { fill: 'start', borderDash: [], backgroundColor: faded(theme.series[1], 0.25) };
  return profile(theme, {
    ...common,
    curves: [curve(theme, 1, along(slice, above(field, range)), area)],
    rows: 'foot',
  });
}

/** A log axis cannot place a zero. */
export function above(field: Field, { min, log }: Range): Field {
  return log ? field.map((value) => (value === null ? null : Math.max(value, min))) : field;
}

/** The error map with the suggested runs numbered on it, and those that are already planned. */
export function nextRunsMap(theme: Theme, style: MapStyle, slice: Slice, sites: number[][]): Drawing {
  const { result, planned } = style.snapshot;
  const range = sharedRange(style, [slice]);
  const map = predictorMap(theme, { ...style, plainRows: true }, slice, range);
  const [first, second] = slice.request.axes;
  const bounds = slice.coordinates.map((_, index) => axisRange(result, slice, index));
  const visible = (site: number[]): boolean =>
    slice.request.axes.every((input, index) => site[input] >= bounds[index].min && site[input] <= bounds[index].max);
  const markers = (list: number[][], name: (index: number) => string): Series['data'] =>
    list.map((site, index) => ({
      x: site[first],
      y: second === undefined ? range.min : site[second],
      tip: () => [name(index), ...describeSite(result, site)],
    }));
  const look = { borderColor: '#000', borderWidth: 1, clip: 10 };
  const suggested = markers(sites, (index) => `Suggested run ${index + 1}`);
  const waiting = markers(planned.filter(visible), () => 'Planned run, waiting for its response');
  const series: Series[] = [
    {
      ...look,
      label: 'Suggested',
      data: suggested,
      pointStyle: 'circle',
      pointRadius: sites.length > NUMBERED ? 4 : 8.5,
      backgroundColor: '#3fe0f0',
    },
    { ...look, label: 'Planned', data: waiting, pointStyle: 'rect', pointRadius: 6.5, backgroundColor: '#8be06a' },
  ];
  return {
    ...map,
    title: 'Where to run next',
    description: `${map.description} The suggested runs are listed in the table.`,
    series: [...series.filter(({ data }) => data.length > 0), ...map.series],
    paintOver({ ctx, scales, chartArea: area }) {
      if (sites.length > NUMBERED) return;
      ctx.save();
      Object.assign(ctx, { font: `bold 10px ${theme.font}`, textAlign: 'center', textBaseline: 'middle' });
      ctx.fillStyle = '#000';
      suggested.forEach(({ x, y }, index) => {
        const [left, top] = [scales.x.getPixelForValue(x), scales.y.getPixelForValue(y)];
        const inView = left > area.left - 1 && left < area.right + 1 && top > area.top - 1 && top < area.bottom + 1;
        if (inView) ctx.fillText(String(index + 1), left, top + 0.5);
      });
      ctx.restore();
    },
  };
}
