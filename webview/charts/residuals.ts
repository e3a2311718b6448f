import { toUserScale } from '../../src/dataset/dataset';
import { countOf, formatNumber } from '../../src/messages/format-number';
import { normalQuantile } from '../../src/numerics/normal';
import type { Residuals, Snapshot } from '../../src/insight/views';
import { padded, type Range, rangeOf, symmetricRange } from '../logic/ranges';
import { MOST_DRAWN, thinned } from '../logic/thinning';
import { variableLabel } from '../logic/units';
import { axis, type Drawing, guide, markerRadius, type Series } from './drawing';
import { describeResponse, observed, rowPoint } from './rows';
import { faded, type Theme } from './theme';

const UNUSUAL = 3;
const SURPRISE = 'Surprise';

type ResidualChart = (theme: Theme, snapshot: Snapshot, residuals: Residuals) => Drawing;

export const RESIDUAL_CHARTS: Record<string, ResidualChart> = {
  observed: predictedAgainstObserved,
  standardised: standardisedResiduals,
  qq: quantilePlot,
  gamma: rowWeights,
};

export function residualsNote({ result, rows }: Snapshot): string {
  const [drawn, all] = [Math.min(rows.y.length, MOST_DRAWN), result.data.rows];
  return (
    `Each ${result.groups ? 'group of rows' : 'row'} is hidden in turn and predicted from the others. ` +
    'A row’s surprise is its miss divided by the size expected ' +
    `of it; triangles lie beyond ±${UNUSUAL}, and are worth a look. Plain leave-one-out gives every row the same weight.` +
    (drawn < all ? ` The charts show ${countOf(drawn, 'row')} of the table’s ${countOf(all, 'row')}.` : '')
  );
}

/** In the user's units. */
function leftOutPredictions({ result, rows }: Snapshot, { residual }: Residuals): number[] {
  return rows.y.map((y, row) => toUserScale(result.data.response, y - residual[row]));
}

function dots(theme: Theme, snapshot: Snapshot, residuals: Residuals, xs: number[], ys: number[]): Series {
  const { standardised, gamma } = residuals;
  const predicted = leftOutPredictions(snapshot, residuals);
  const rows = thinned([...xs.keys()], (row) => Math.abs(standardised[row]));
  const unusual = rows.map((row) => Math.abs(standardised[row]) > UNUSUAL);
  const describe = (row: number): string[] => [
    `Predicted without it: ${describeResponse(snapshot, predicted[row])}`,
    `Surprise ${formatNumber(standardised[row])}`,
    `Weight ${formatNumber(gamma[row])}`,
  ];
  return {
    data: rows.map((row) => rowPoint(snapshot, row, xs[row], ys[row], () => describe(row))),
    pointStyle: unusual.map((far) => (far ? 'triangle' : 'circle')),
    pointRadius: unusual.map((far) => markerRadius(rows.length) + (far ? 2 : 0)),
    pointBackgroundColor: unusual.map((far) => (far ? theme.series[1] : faded(theme.series[0], 0.75))),
    pointBorderWidth: 0,
  };
}

function level(theme: Theme, { min, max }: Range, y: number, label?: string): Series {
  return guide(theme, [min, y], [max, y], label);
}

function diagonal(theme: Theme, { min, max }: Range): Series {
  return guide(theme, [min, min], [max, max]);
}

function predictedAgainstObserved(theme: Theme, snapshot: Snapshot, residuals: Residuals): Drawing {
  const { response } = snapshot.result.data;
  const predicted = leftOutPredictions(snapshot, residuals);
  const actual = predicted.map((_, row) => observed(snapshot, row));
  const range = padded(rangeOf([...predicted, ...actual], response.transform === 'log'));
  return {
    title: 'Predicted against observed',
    description: `${countOf(actual.length, 'row')}, each predicted from the others. Perfect ones lie on the diagonal.`,
    series: [dots(theme, snapshot, residuals, actual, predicted), diagonal(theme, range)],
    axes: {
      x: axis(theme, `Observed ${variableLabel(response)}`, range),
      y: axis(theme, `Predicted ${variableLabel(response)}`, range),
    },
  };
}

function standardisedResiduals(theme: Theme, snapshot: Snapshot, residuals: Residuals): Drawing {
  const { response } = snapshot.result.data;
  const { standardised } = residuals;
  const predicted = leftOutPredictions(snapshot, residuals);
  const range = padded(rangeOf(predicted, response.transform === 'log'));
  const unusual = standardised.filter((value) => Math.abs(value) > UNUSUAL).length;
  return {
    title: 'Which rows are surprising?',
    description: `${countOf(unusual, 'row')} beyond ±${UNUSUAL}.`,
    series: [
      dots(theme, snapshot, residuals, predicted, standardised),
      ...[-UNUSUAL, UNUSUAL].map((y) => level(theme, range, y)),
    ],
    axes: {
      x: axis(theme, `Predicted ${variableLabel(response)}`, range),
      y: axis(theme, SURPRISE, padded(symmetricRange([...standardised, UNUSUAL]))),
    },
  };
}

/** The kth smallest of n residuals stands against the normal quantile of (k − ½)/n. */
function quantilePlot(theme: Theme, snapshot: Snapshot, residuals: Residuals): Drawing {
  const { standardised } = residuals;
  const quantiles = new Array<number>(standardised.length);
  [...standardised.keys()]
    .sort((a, b) => standardised[a] - standardised[b])
    .forEach((row, place) => (quantiles[row] = normalQuantile((place + 0.5) / standardised.length)));
  const range = padded(symmetricRange(quantiles));
  return {
    title: 'Do the misses follow a bell curve?',
    description: 'The surprises against those of a bell curve: a normal QQ plot. They should follow the line.',
    series: [dots(theme, snapshot, residuals, quantiles, standardised), diagonal(theme, range)],
    axes: {
      x: axis(theme, 'Expected on a bell curve', range),
      y: axis(theme, SURPRISE, padded(symmetricRange([...standardised, range.max]))),
    },
  };
}

function rowWeights(theme: Theme, snapshot: Snapshot, residuals: Residuals): Drawing {
  const { lines } = snapshot.rows;
  const even = 1 / snapshot.result.data.rows;
  const range = padded(rangeOf(lines, false), 0.02);
  const weights = rangeOf([...residuals.gamma, 0, even], false);
  return {
    title: 'How much each row’s miss counts',
    description: `The weights reach ${formatNumber(weights.max)}; plain leave-one-out gives ${formatNumber(even)} to all.`,
    series: [
      dots(theme, snapshot, residuals, lines, residuals.gamma),
      level(theme, range, even, 'Plain leave-one-out'),
    ],
    axes: { x: axis(theme, 'Line in the file', range), y: axis(theme, 'Weight (γ)', padded(weights)) },
  };
}
