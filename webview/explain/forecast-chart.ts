import type { Forecast, ForecastStep, Target } from '../../src/insight/explanation-views';
import { forecastAt } from '../../src/insight/target';
import { countOf } from '../../src/messages/format-number';
import { axis, curve, type Drawing, guide, type Point, type Series } from '../charts/drawing';
import { faded, type Theme } from '../charts/theme';
import { padded, rangeOf } from '../logic/ranges';
import type { ErrorUnits } from '../logic/units';

/** How many times today's rows the chart reaches, unless a target lies farther. */
const REACH = 8;

export function forecastChart(theme: Theme, forecast: Forecast, units: ErrorUnits, target?: Target): Drawing {
  const [today] = forecast.curve;
  const reached = target?.runs ? forecastAt(forecast, today.rows + target.runs) : undefined;
  const last = target?.outcome === 'too-far' ? Infinity : Math.max(REACH * today.rows, 1.3 * (reached?.rows ?? 0));
  const steps = forecast.curve.filter(({ rows }) => rows <= last);
  const end = steps[steps.length - 1];
  const describe = ({ rows, estimate, interval }: ForecastStep): string[] => [
    rows === today.rows ? `Today's ${countOf(rows, 'row')}` : `${countOf(rows, 'row')} (${rows - today.rows} more)`,
    `${units.name} ${units.text(estimate)} (${units.interval(interval)})`,
  ];
  const line = (figure: (step: ForecastStep) => number): Point[] =>
    steps.map((step) => ({ x: step.rows, y: units.value(figure(step)) }));
  const marked = (step: ForecastStep): Point => ({
    x: step.rows,
    y: units.value(step.estimate),
    tip: () => describe(step),
  });
  const level = (squared: number, label: string): Series =>
    guide(theme, [today.rows, units.value(squared)], [end.rows, units.value(squared)], label);

  const hasFloor = forecast.floor > 0.02 * end.estimate;
  const goal = target ? [target.rmse ** 2] : [];
  const heights = [today.interval[1], end.interval[0], ...goal, ...(hasFloor ? [forecast.floor] : [])];
  const isLog = Math.min(...heights) > 0;
  const edge = { borderWidth: 0, borderColor: 'transparent', backgroundColor: faded(theme.series[0], 0.22) };
  return {
    title: 'What more runs would buy',
    description: `${[today, end].map((step) => describe(step).join(': ')).join('. ')}.`,
    series: [
      curve(theme, 0, [today, ...(reached ? [reached] : [])].map(marked), { showLine: false, pointRadius: 4, clip: 5 }),
      curve(theme, 0, steps.map(marked), { label: 'Expected', borderWidth: 2 }),
      curve(
        theme,
        0,
        line(({ interval }) => interval[0]),
        edge,
      ),
      curve(
        theme,
        0,
        line(({ interval }) => interval[1]),
        { ...edge, label: 'Interval', fill: '-1' },
      ),
      ...goal.map((squared) => ({
        ...level(squared, 'Target'),
        borderColor: theme.series[1],
        borderWidth: 1.5,
        borderDash: [8, 3],
      })),
      ...(hasFloor ? [level(forecast.floor, 'Floor from scatter')] : []),
    ],
    axes: {
      x: axis(theme, 'Rows in all', { min: today.rows, max: end.rows, log: true }),
      y: axis(
        theme,
        units.title,
        padded(
          rangeOf(
            heights.map((squared) => units.value(squared)),
            isLog,
          ),
        ),
      ),
    },
  };
}
