import { toUserScale } from '../../src/dataset/dataset';
import type { Snapshot, TestRuns } from '../../src/insight/views';
import { countOf } from '../../src/messages/format-number';
import type { RankedPredictor } from '../../src/selection/summaries';
import { padded, rangeOf } from '../logic/ranges';
import { type ErrorUnits, wholePercent, variableLabel } from '../logic/units';
import { axis, curve, type Drawing, guide, markerRadius, type Point } from './drawing';
import { describeResponse } from './rows';
import { faded, type Theme } from './theme';

/** Missed by more than twice the typical error at its place, which is where `predict`'s band ends. */
function isOutsideBand({ measured, predicted, squaredError }: TestRuns, run: number): boolean {
  return (measured[run] - predicted[run]) ** 2 > 4 * squaredError[run];
}

/** The measured error beside the estimated one. */
export function testSummary(
  runs: TestRuns,
  { testMse = NaN, estimate, interval }: RankedPredictor,
  units: ErrorUnits,
): string {
  const place = testMse < interval[0] ? 'below' : testMse > interval[1] ? 'above' : 'within';
  const inside = runs.lines.filter((_, run) => !isOutsideBand(runs, run)).length / runs.lines.length;
  return (
    `On ${countOf(runs.total, 'test run')} the error is ${units.text(testMse)}, ${place} the interval ` +
    `(${units.interval(interval)}) of the estimated ${units.text(estimate)}. ` +
    `${wholePercent(inside)} of them are missed by less than twice the typical error at their place.` +
    (runs.lines.length < runs.total ? ` That share and the chart are of ${countOf(runs.lines.length, 'run')}.` : '')
  );
}

export function testChart(theme: Theme, snapshot: Snapshot, runs: TestRuns, units: ErrorUnits): Drawing {
  const { response } = units;
  const [measured, predicted] = [runs.measured, runs.predicted].map((values) =>
    values.map((value) => toUserScale(response, value)),
  );
  const range = padded(rangeOf([...measured, ...predicted], response.transform === 'log'));
  const points = runs.lines.map((line, run): Point => ({
    x: measured[run],
    y: predicted[run],
    line,
    file: snapshot.study.test,
    tip: () => [
      `Line ${line} of the test file`,
      `Measured ${describeResponse(snapshot, measured[run])}`,
      `Predicted ${describeResponse(snapshot, predicted[run])}`,
      `${units.name} there ${units.text(runs.squaredError[run])}`,
    ],
  }));
  const dots = [false, true].map((far, style) =>
    curve(
      theme,
      style,
      points.filter((_, run) => isOutsideBand(runs, run) === far),
      {
        label: far ? 'Missed by over twice the local error' : 'Test runs',
        showLine: false,
        pointStyle: far ? 'triangle' : 'circle',
        pointRadius: markerRadius(points.length) + style,
        pointBorderWidth: 0,
        backgroundColor: faded(theme.series[style], 0.8),
      },
    ),
  );
  return {
    title: 'Predicted against measured, on the test file',
    description: `${countOf(points.length, 'run')}. Perfect predictions lie on the diagonal.`,
    series: [
      ...dots.filter(({ data }) => data.length > 0),
      guide(theme, [range.min, range.min], [range.max, range.max]),
    ],
    axes: {
      x: axis(theme, `Measured ${variableLabel(response)}`, range),
      y: axis(theme, `Predicted ${variableLabel(response)}`, range),
    },
  };
}
