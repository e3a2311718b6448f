import type { Profile } from '../../src/insight/explanation-views';
import { OUTSIDE_SENTENCE, predictionWords, spellBand } from '../../src/insight/profile-words';
import { leastBy } from '../../src/numerics/vectors';
import type { Result } from '../../src/verdict/result';
import { axis, curve, type Drawing, type PlotChart, type Point, type Series } from '../charts/drawing';
import { inputAxis, isStepped } from '../charts/input-axis';
import { faded, type Theme } from '../charts/theme';
import { type Child, h } from '../dom';
import { digitsFor, padded, type Range, rangeOf } from '../logic/ranges';
import { inputRange } from '../logic/slices';
import { bareName, describeValue, variableLabel } from '../logic/units';
import { icon } from '../views/icons';

export function profileNote({ trust }: Result): string {
  const band = trust === 'blind' ? '' : ' The band is twice the local typical error to each side.';
  return `Each curve moves one input and holds the others.${band}`;
}

const MIXTURE_HINT = " A mixture's parts must keep their sum; dragging a curve keeps it for you.";

export interface ProfileScene {
  result: Result;
  profile: Profile;
  /** For each of the profile's predictors, the slot of its pin. The first has the band, and may have no pin. */
  slots: (number | undefined)[];
}

/** One range for all the charts. It holds the rows' responses, so it stays still while the point moves. */
export function profileRange({ result: { data }, profile }: ProfileScene): Range {
  const values = profile.predictors.flatMap(({ curves, point }, t) => [
    ...(t === 0 ? [point.low, point.high] : []),
    ...curves.flatMap(({ prediction }) => prediction),
  ]);
  return padded(rangeOf([...data.responseRange, ...values], data.response.transform === 'log'));
}

/** The domain's bounds, and the point if it lies beyond them. */
export function profileExtent({ result, profile }: Pick<ProfileScene, 'result' | 'profile'>, input: number): Range {
  const { values } = profile.axes[input];
  return { ...inputRange(result, input), min: values[0], max: values[values.length - 1] };
}

function lines(theme: Theme, { result, profile, slots }: ProfileScene, input: number): Series[] {
  const { values } = profile.axes[input];
  const stepped = isStepped(result.data.inputs[input], inputRange(result, input));
  const shape: Partial<Series> = stepped ? { stepped: 'middle' } : { cubicInterpolationMode: 'monotone' };
  const along = (heights: number[]): Point[] => {
    const points = values.map((x, k) => ({ x, y: heights[k] }));
    if (!stepped || points.length < 2) return points;
    // The first and last steps run on to the chart's edges.
    const [first, last] = [points[0], points[points.length - 1]];
    const step = (last.x - first.x) / (points.length - 1);
    const before = result.data.inputs[input].transform ? first.x / 2 : first.x - step;
    return [{ ...first, x: before }, ...points, { ...last, x: last.x + step }];
  };
  const colours = slots.map((slot) => (slot === undefined && slots.length > 1 ? theme.text : theme.series[slot ?? 0]));
  const [{ point, curves }] = profile.predictors;
  const edge = {
    ...shape,
    borderWidth: 0,
    borderColor: 'transparent',
    backgroundColor: faded(theme.series[slots[0] ?? 0], 0.25),
  };
  const dot = { showLine: false, pointRadius: 4, clip: 5, backgroundColor: colours[0], borderColor: theme.background };
  return [
    curve(theme, 0, [{ x: profile.request.at[input], y: point.prediction }], dot),
    ...profile.predictors.map((each, t) =>
      curve(theme, slots[t] ?? 0, along(each.curves[input].prediction), {
        ...shape,
        borderColor: colours[t],
        borderWidth: t ? 1.5 : 2,
      }),
    ),
    ...(result.trust === 'blind'
      ? []
      : [
          curve(theme, 0, along(curves[input].low), edge),
          curve(theme, 0, along(curves[input].high), { ...edge, fill: '-1' }),
        ]),
  ];
}

/** Greys the stretches of a curve that lie outside the region, and rules the point's two lines. */
function paintGuides(
  { ctx, chartArea, scales }: PlotChart,
  theme: Theme,
  { profile }: ProfileScene,
  input: number,
): void {
  const { left, right, top, bottom, height } = chartArea;
  const { values, isInside } = profile.axes[input];
  const pixels = values.map((value) => scales.x.getPixelForValue(value));
  const edges = [left, ...pixels.slice(1).map((pixel, k) => Math.round((pixels[k] + pixel) / 2)), right];
  ctx.save();
  ctx.fillStyle = '#80808038';
  isInside.forEach((inside, k) => inside || ctx.fillRect(edges[k], top, edges[k + 1] - edges[k], height));
  const x = scales.x.getPixelForValue(profile.request.at[input]);
  const y = scales.y.getPixelForValue(profile.predictors[0].point.prediction);
  ctx.strokeStyle = theme.muted;
  ctx.setLineDash([3, 3]);
  ctx.stroke(new Path2D(`M${x} ${top}V${bottom}M${left} ${y}H${right}`));
  ctx.restore();
}

export function profileChart(theme: Theme, scene: ProfileScene, input: number, range: Range): Drawing {
  const { inputs, response } = scene.result.data;
  const variable = inputs[input];
  const extent = profileExtent(scene, input);
  const { prediction, low, high } = scene.profile.predictors[0].curves[input];
  const { values, isInside } = scene.profile.axes[input];
  const describe = (k: number): string[] => [
    describeValue(variable, values[k], digitsFor(extent)),
    `${bareName(response)} ${spellBand({ prediction: prediction[k], low: low[k], high: high[k] }).prediction}`,
    ...(isInside[k] ? [] : ['Outside the region']),
  ];
  const x = inputAxis(theme, variable, extent);
  return {
    title: variableLabel(variable),
    context: variableLabel(response),
    description: `${[0, values.length - 1].map((k) => describe(k).join(': ')).join('. ')}.`,
    series: lines(theme, scene, input),
    axes: { x: { ...x, title: { display: false } } as typeof x, y: axis(theme, '', range) },
    probe: (at) => describe(values.indexOf(leastBy(values, (value) => Math.abs(value - at)))),
    paintUnder: (chart) => paintGuides(chart, theme, scene, input),
  };
}

/** The prediction at the point, and a warning if the point has left the region. */
export function pointWords({ data: { response }, trust, domain }: Result, { predictors, isInside }: Profile): Child[] {
  const [{ point }] = predictors;
  const [before, number, after] = predictionWords(point, response, trust === 'blind');
  return [
    h(
      'p',
      { class: 'finding' },
      before,
      h('strong', { id: 'profile-value', 'data-value': point.prediction }, number),
      after,
    ),
    !isInside &&
      h(
        'p',
        { id: 'profile-outside', class: 'with-icon' },
        icon('warning'),
        h('span', {}, OUTSIDE_SENTENCE, domain.kind === 'simplex' && MIXTURE_HINT),
      ),
  ];
}
