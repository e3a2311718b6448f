import { countOf, formatNumber } from '../../src/messages/format-number';
import type { RankedPredictor } from '../../src/selection/summaries';
import type { Estimator } from '../../src/model/names';
import type { Sensitivity } from '../../src/insight/views';
import { ESTIMATOR_LABELS, EXPLANATIONS, PAPER_ESTIMATORS } from '../logic/explanations';
import { padded, type Range, rangeOf } from '../logic/ranges';
import type { ThetaPoint } from '../logic/ranking-groups';
import type { ErrorUnits } from '../logic/units';
import type { HistoryPoint } from '../protocol';
import { type Axis, axis, curve, type Drawing, guide, type Point, type Series } from './drawing';
import { faded, type Theme } from './theme';

export const THETA_NOTE = `${EXPLANATIONS.kriging} A flat curve means that the choice hardly matters.`;

export const SENSITIVITY_NOTE =
  'To judge the space between the rows, ISE Lens assumes how fast the response changes (the assumed θ). Where the ' +
  'curves are flat, the answer does not hinge on that assumption. LOO assumes nothing.';

/** The figure that the ranking shows, then those of the paper. */
const CURVES = ['estimate', ...PAPER_ESTIMATORS] as const;
type CurveName = (typeof CURVES)[number];

function curveLabel(name: CurveName, units: ErrorUnits): string {
  return name === 'estimate' ? units.name : ESTIMATOR_LABELS[name];
}

/** Logarithmic once the values span a factor of three; and never so narrow that a few percent looks like a lot. */
function errorAxisRange(values: number[]): Range {
  const { min, max, log } = rangeOf(values, true);
  if (log && max > 3 * min) return padded({ min, max, log }, 0.07);
  const middle = (min + max) / 2;
  return padded(rangeOf([...values, 0.85 * middle, 1.15 * middle], false), 0.07);
}

function estimatorCurves(theme: Theme, units: ErrorUnits, points: (name: CurveName) => Point[]): Series[] {
  return CURVES.map((name, style) => {
    const data = points(name);
    return curve(theme, style, data, {
      label: curveLabel(name, units),
      borderWidth: name === 'estimate' ? 2.5 : 1.25,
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

function describeEstimates(units: ErrorUnits, value: (name: CurveName) => number): string[] {
  return CURVES.map((name) => `${curveLabel(name, units)} ${units.text(value(name))}`);
}

/** One group of kriging predictors, by their θ. */
export function thetaChart(theme: Theme, group: ThetaPoint[], chosen: RankedPredictor, units: ErrorUnits): Drawing {
  const curves = estimatorCurves(theme, units, (estimator) =>
    group.map(({ theta, predictor }) => ({
      x: theta,
      y: units.value(predictor[estimator]),
      predictorId: predictor.id,
      tip: () => [predictor.details ?? predictor.label, ...describeEstimates(units, (name) => predictor[name])],
    })),
  );
  const tested = group.map(({ theta, predictor }) => ({ x: theta, y: units.value(predictor.testMse ?? NaN) }));
  if (tested.some(({ y }) => y >= 0))
    curves.push(curve(theme, 0, tested, { label: 'Test', borderColor: theme.text, borderWidth: 1.25 }));
  const ids = [chosen, ...(chosen.members ?? [])].map(({ id }) => id);
  const selected = group.find(({ predictor }) => ids.includes(predictor.id));
  const lowest = group.reduce((a, b) => (b.predictor.estimate < a.predictor.estimate ? b : a));
  return {
    title: 'Error against θ',
    remark: group[0].predictor.group,
    context: group[0].predictor.group,
    description: `A curve for each estimator. ${units.name} is lowest at θ = ${formatNumber(lowest.theta)}.`,
    ...againstTheta(
      theme,
      curves,
      ['θ (larger: less smooth)', units.title],
      selected && [selected.theta, selected.predictor.id === chosen.id ? 'Selected' : 'In the blend'],
    ),
  };
}

export function sensitivityChart(
  theme: Theme,
  sensitivity: Sensitivity,
  predictor: RankedPredictor,
  rankBy: Estimator,
  units: ErrorUnits,
): Drawing {
  const plain = (estimator: Estimator, index: number): number =>
    estimator === 'loo' ? sensitivity.loo : sensitivity[estimator][index];
  // The ranking estimator's curve, with the correction that takes it to the ranking's figure at the θ in use.
  const correction = predictor[rankBy] > 0 ? predictor.estimate / predictor[rankBy] : 1;
  const value = (name: CurveName, index: number): number =>
    name === 'estimate' ? correction * plain(rankBy, index) : plain(name, index);
  const curves = estimatorCurves(theme, units, (estimator) =>
    sensitivity.theta.map((theta, index) => ({
      x: theta,
      y: units.value(value(estimator, index)),
      tip: () => [`Assumed θ = ${formatNumber(theta)}`, ...describeEstimates(units, (name) => value(name, index))],
    })),
  );
  const { min, max } = rangeOf(
    sensitivity.theta.map((_, index) => value('estimate', index)),
    false,
  );
  const used = `θ in use, ${formatNumber(sensitivity.assumedTheta)}`;
  return {
    title: 'Does the answer depend on the assumed smoothness?',
    description: `${units.name} runs from ${units.text(min)} to ${units.text(max)}.`,
    ...againstTheta(theme, curves, ['Assumed θ (larger: less smooth)', units.title], [sensitivity.assumedTheta, used]),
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
    title: 'The best predictor’s error over your edits',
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
