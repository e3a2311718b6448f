import { formatNumber } from '../../src/messages/format-number';
import type { Slice } from '../../src/insight/views';
import { digitsFor, padded, rangeOf, symmetricRange } from '../logic/ranges';
import { PIN_LETTERS } from '../logic/pins';
import { labelOf } from '../logic/ranking-groups';
import { difference, type Field, fieldOf, largestPatch, lowestField, shareOf } from '../logic/slices';
import { wholePercent } from '../logic/units';
import { type Axis, curve, type Drawing, type PlotChart, type Series } from './drawing';
import { PALETTES } from './colours';
import { type HeatMap, heatMap } from './heat-map';
import { above, type MapStyle, quantityLabel, sharedRange } from './maps';
import { along, profile } from './profile';
import type { Theme } from './theme';

const UNDECIDED = { label: 'Too close to call', colour: '#b4b4b4' };

/** The slices that go with it are those of the pinned predictors, one for each of `slots`. */
export interface Comparison extends MapStyle {
  slots: number[];
}

function lettersOf({ slots }: Comparison): string[] {
  return slots.map((slot) => PIN_LETTERS[slot]);
}

function pinned(style: Comparison, slices: Slice[]): Pick<HeatMap, 'snapshot' | 'slice' | 'context'> {
  const { snapshot } = style;
  const key = slices.map(
    ({ request }, pin) => `${lettersOf(style)[pin]}: ${labelOf(snapshot.result, request.predictorId)}`,
  );
  return { snapshot, slice: slices[0], context: key.join('\n') };
}

function fieldsOf({ quantity, units }: MapStyle, slices: Slice[]): Field[] {
  return slices.map((slice) => fieldOf(slice, quantity, units));
}

function describeAll(fields: Field[], name: (pin: number) => string): (index: number) => string[] {
  return (index) =>
    fields.map((field, pin) => `${name(pin)}: ${formatNumber(field[index]!, digitsFor(rangeOf(field, false)))}`);
}

/** With one input, all the pinned predictors fit in one chart. */
export function overlaidCurves(theme: Theme, style: Comparison, slices: Slice[]): Drawing {
  const fields = fieldsOf(style, slices);
  const range = sharedRange(style, slices);
  return profile(theme, {
    ...pinned(style, slices),
    title: style.quantity === 'error' ? 'Expected errors' : 'Predictions',
    curves: fields.map((field, pin) =>
      curve(theme, style.slots[pin], along(slices[0], above(field, range)), { label: lettersOf(style)[pin] }),
    ),
    range,
    legend: quantityLabel(style),
    rows: style.quantity === 'error' ? 'foot' : 'observed',
    describe: describeAll(fields, (pin) => lettersOf(style)[pin]),
  });
}

/** The predictor with the place `pin` minus the first. All the differences share one scale. */
export function differenceMap(theme: Theme, style: Comparison, slices: Slice[], pin: number): Drawing {
  const [first, ...others] = fieldsOf(style, slices);
  const differences = others.map((field) => difference(field, first));
  const field = differences[pin - 1];
  const letters = lettersOf(style);
  const name = `${letters[pin]} − ${letters[0]}`;
  const range = symmetricRange(differences.flat());
  const common = {
    ...pinned(style, slices),
    title: style.quantity === 'error' ? `${name}: above 0, ${letters[0]} is better` : `${name}: where they disagree`,
    legend: quantityLabel(style),
    describe: describeAll([field], () => name),
  };
  if (slices[0].coordinates.length === 2)
    return heatMap(theme, { ...common, field, range, palette: PALETTES.difference });
  const curves = [curve(theme, style.slots[pin], along(slices[0], field), { label: name })];
  return profile(theme, { ...common, curves, range: padded(range), rows: 'foot' });
}

/** Which predictor has the lowest expected error, place by place. */
export function betterMap(theme: Theme, style: Comparison, slices: Slice[]): Drawing {
  const errors = fieldsOf({ ...style, quantity: 'error' }, slices);
  const field = lowestField(slices.map(({ squaredError }) => squaredError));
  const [slice] = slices;
  const shares = [...lettersOf(style), UNDECIDED.label].map((name, k) => `${name} ${wholePercent(shareOf(field, k))}`);
  const palette = [...style.slots.map((slot) => theme.series[slot]), UNDECIDED.colour];
  const common = {
    ...pinned(style, slices),
    title: 'Where each is better',
    describe: (index: number) => [
      field[index] === slices.length
        ? UNDECIDED.label
        : `${lettersOf(style)[field[index]!]} has the lowest ${style.units.name.toLowerCase()}`,
      ...describeAll(errors, (pin) => lettersOf(style)[pin])(index),
    ],
  };
  if (slice.coordinates.length === 1) {
    const strip = (pin: number): Field => field.map((best) => (best === pin ? pin : null));
    const curves = shares.map((label, k) =>
      curve(theme, 0, along(slice, strip(k)), { label, borderColor: palette[k], borderWidth: 14 }),
    );
    const range = { min: -0.8, max: slices.length + 0.6, log: false };
    const drawing = profile(theme, { ...common, curves, range, legend: 'Lowest error', rows: 'foot' });
    return { ...drawing, axes: { ...drawing.axes, y: lettered(drawing.axes.y, [...lettersOf(style), '≈']) } };
  }
  const range = { min: 0, max: slices.length, log: false };
  const map = heatMap(theme, { ...common, field, range, palette });
  const keys = shares.map((label, pin): Series => ({
    label,
    data: [],
    pointStyle: 'rect',
    backgroundColor: palette[pin],
  }));
  return {
    ...map,
    description: `Shares of the map: ${shares.join(', ')}.`,
    series: [...map.series, ...keys],
    paintOver(chart) {
      const [across, up] = slice.coordinates;
      slices.forEach((_, pin) => {
        const { column, row, side } = largestPatch(field, across.length, pin);
        const [x, y] = [
          chart.scales.x.getPixelForValue(across[Math.round(column)]),
          chart.scales.y.getPixelForValue(up[Math.round(row)]),
        ];
        if (side > 1) paintLabel(chart, theme, lettersOf(style)[pin], x, y);
      });
    },
  };
}

function lettered(plain: Axis, letters: string[]): Axis {
  return {
    ...plain,
    ticks: { ...plain.ticks, callback: (value) => letters[+value] },
    afterBuildTicks: (scale) => (scale.ticks = letters.map((_, value) => ({ value }))),
  } as Axis;
}

/** Text that can be read on any background. */
function paintLabel({ ctx }: PlotChart, theme: Theme, text: string, x: number, y: number): void {
  ctx.save();
  Object.assign(ctx, { font: `bold 12px ${theme.font}`, textAlign: 'center', textBaseline: 'middle' });
  Object.assign(ctx, { strokeStyle: '#000', fillStyle: '#fff', lineWidth: 3, lineJoin: 'round' });
  ctx.strokeText(text, x, y);
  ctx.fillText(text, x, y);
  ctx.restore();
}
