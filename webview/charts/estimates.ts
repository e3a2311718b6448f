import { countOf, formatNumber } from '../../src/messages/format-number';
import type { Estimator } from '../../src/study/types';
import type { Sensitivity } from '../../src/insight/views';
import { ESTIMATOR_LABELS, ESTIMATOR_ORDER } from '../logic/explanations';
import { padded, type Range, rangeOf } from '../logic/ranges';
import type { ThetaPoint } from '../logic/ranking-groups';
import type { ErrorUnits } from '../logic/units';
import type { HistoryPoint } from '../protocol';
import { type Axis, axis, curve, type Drawing, guide, type Point, type Series } from './drawing';
import { faded, type Theme } from './theme';

export const THETA_NOTE = 'θ sets how quickly a kriging predictor may vary: the larger, the more local it is.';

export const SENSITIVITY_NOTE =
  'The weighted estimators assume a model of the response, with a θ of its own. Where the curves are flat, the ' +
  'estimate does not hinge on that choice. Plain leave-one-out assumes nothing. All are shown before any correction.';

/** Logarithmic once the values span a factor of three; and never so narrow that a few percent looks like a lot. */
function errorAxisRange(values: number[]): Range {
  const { min, max, log } = rangeOf(values, true);
  if (log && max > 3 * min) return padded({ min, max, log }, 0.07);
  const middle = (min + max) / 2;
  return padded(rangeOf([...values, 0.85 * middle, 1.15 * middle], false), 0.07);
}

/** A curve for each estimator, with the ranking one in bold. */
function estimatorCurves(theme: Theme, rankBy: Estimator, points: (estimator: Estimator) => Point[]): Series[] {
  return ESTIMATOR_ORDER.map((estimator, style) => {
    const data = points(estimator);
    return curve(theme, style, data, {
      label: ESTIMATOR_LABELS[estimator],
      borderWidth: estimator === rankBy ? 2.5 : 1.25,
      pointBorderWidth: 0,
      pointRadius: data.length > 60 ? 1 : data.length > 25 ? 2 : 3,
    });
  });
}

function againstTheta(
  theme: Theme,
  curves: Series[],
  titles: [string, string],
  mark?: [number, string],
): Pick<Drawing, 'series' | 'axes'> {
  const points = curves.flatMap(({ data }) => data);
  const x = padded(rangeOf([...points.map((point) => point.x), mark?.[0] ?? null], true), 0.03);
  const y = errorAxisRange(points.map((point) => point.y));
  return {
    series: mark ? [...curves, guide(theme, [mark[0], y.min], [mark[0], y.max], mark[1])] : curves,
    axes: { x: axis(theme, titles[0], x), y: axis(theme, titles[1], y) },
  };
}

function describeEstimates(units: ErrorUnits, value: (estimator: Estimator) => number): string[] {
  return ESTIMATOR_ORDER.map((estimator) => `${ESTIMATOR_LABELS[estimator]} ${units.text(value(estimator))}`);
}

/** One group of kriging predictors, by their θ. */
export function thetaChart(
  theme: Theme,
  group: ThetaPoint[],
  selectedId: string,
  rankBy: Estimator,
  units: ErrorUnits,
): Drawing {
  const curves = estimatorCurves(theme, rankBy, (estimator) =>
    group.map(({ theta, predictor }) => ({
      x: theta,
      y: units.value(predictor[estimator]),
      predictorId: predictor.id,
      tip: () => [predictor.label, ...describeEstimates(units, (name) => predictor[name])],
    })),
  );
  const tested = group.map(({ theta, predictor }) => ({ x: theta, y: units.value(predictor.testMse ?? NaN) }));
  if (tested.some(({ y }) => y >= 0))
    curves.push(curve(theme, 0, tested, { label: 'Test', borderColor: theme.text, borderWidth: 1.25 }));
  const selected = group.find(({ predictor }) => predictor.id === selectedId);
  const lowest = group.reduce((a, b) => (b.predictor[rankBy] < a.predictor[rankBy] ? b : a));
  return {
    title: `Error against θ: ${group[0].predictor.group}`,
    description: `A curve for each estimator. ${ESTIMATOR_LABELS[rankBy]} is lowest at θ = ${formatNumber(lowest.theta)}.`,
    ...againstTheta(theme, curves, ['θ of the predictor', units.title], selected && [selected.theta, 'Selected']),
  };
}

export function sensitivityChart(
  theme: Theme,
  sensitivity: Sensitivity,
  rankBy: Estimator,
  units: ErrorUnits,
): Drawing {
  const value = (estimator: Estimator, index: number): number =>
    estimator === 'loo' ? sensitivity.loo : sensitivity[estimator][index];
  const curves = estimatorCurves(theme, rankBy, (estimator) =>
    sensitivity.theta.map((theta, index) => ({
      x: theta,
      y: units.value(value(estimator, index)),
      tip: () => [`Assumed θ = ${formatNumber(theta)}`, ...describeEstimates(units, (name) => value(name, index))],
    })),
  );
  const { min, max } = rangeOf(sensitivity.stable, false);
  const used = `θ in use, ${formatNumber(sensitivity.assumedTheta)}`;
  return {
    title: 'Estimates against the assumed model’s θ',
    description: `The stable estimate runs from ${units.text(min)} to ${units.text(max)}.`,
    ...againstTheta(theme, curves, ['θ of the assumed model', units.title], [sensitivity.assumedTheta, used]),
  };
}

/** The winner's estimate and its interval, edit by edit. A diamond marks a change of winner. */
export function historyChart(theme: Theme, history: HistoryPoint[], units: ErrorUnits): Drawing {
  const fresh = history.map(({ winnerId }, edit) => edit > 0 && winnerId !== history[edit - 1].winnerId);
  const estimates = history.map(({ estimate, interval, winnerLabel, rows }, edit) => ({
    x: edit,
    y: units.value(estimate),
    tip: () => [
      `${units.text(estimate)} (${units.interval(interval)})`,
      `${fresh[edit] ? 'New winner: ' : ''}${winnerLabel}`,
      countOf(rows, 'row'),
    ],
  }));
  // A lone estimate's interval is drawn as a short bar.
  const spans = history.length > 1 ? estimates.map(({ x }) => x) : [-0.05, 0.05];
  const [low, high] = [0, 1].map((end) =>
    spans.map((x, edit) => ({ x, y: units.value((history[edit] ?? history[0]).interval[end]) })),
  );
  const edge = { borderWidth: 0, borderColor: 'transparent', backgroundColor: faded(theme.series[0], 0.22) };
  const edits = axis(
    theme,
    history.length > 1 ? 'Edit' : 'Edit the data to see it move',
    padded({ min: 0, max: Math.max(1, history.length - 1), log: false }, 0.06),
  );
  return {
    title: 'The estimate over your edits',
    description: `${countOf(history.length, 'estimate')}; the latest is ${units.text(history.at(-1)!.estimate)}.`,
    series: [
      curve(theme, 0, estimates, {
        pointStyle: fresh.map((changed) => (changed ? 'rectRot' : 'circle')),
        pointRadius: fresh.map((changed) => (changed ? 4.5 : 2.5)),
      }),
      curve(theme, 0, low, edge),
      curve(theme, 0, high, { ...edge, fill: '-1' }),
    ],
    axes: {
      x: { ...edits, ticks: { ...edits.ticks, callback: (edit) => (Number.isInteger(edit) ? edit : null) } } as Axis,
      y: axis(theme, units.title, errorAxisRange([...low, ...high].map(({ y }) => y))),
    },
  };
}
