import type { Variable } from '../dataset/dataset';
import { readValue } from '../dataset/spelling';
import { countOf } from '../messages/format-number';
import { quoted } from '../messages/plain-text';
import { inputError } from '../messages/problem';
import { typicalError } from '../verdict/error-figure';
import type { DataSummary } from '../verdict/result';
import type { Forecast, ForecastStep, Target } from './explanation-views';

// Reading a forecast. Pages import this file too.

/** A point a share `t` of the way from a to b, in the logarithm. */
function between(a: number, b: number, t: number): number {
  return a === b ? a : a ** (1 - t) * b ** t;
}

/** Undefined outside the curve. */
export function forecastAt({ curve }: Forecast, rows: number): ForecastStep | undefined {
  const next = curve.findIndex((step) => step.rows >= rows);
  if (next <= 0 || curve[next].rows === rows) return curve.find((step) => step.rows === rows);
  const [a, b] = [curve[next - 1], curve[next]];
  const t = Math.log(rows / a.rows) / Math.log(b.rows / a.rows);
  const [low, high] = [0, 1].map((side) => between(a.interval[side], b.interval[side], t));
  return { rows, estimate: between(a.estimate, b.estimate, t), interval: [low, high] };
}

/** The fewest runs that bring a figure of the curve down to `goal`. */
function runsUntil({ curve }: Forecast, figure: (step: ForecastStep) => number, goal: number): number | null {
  const next = curve.findIndex((step) => figure(step) <= goal);
  if (next <= 0) return next === 0 ? 0 : null;
  const [a, b] = [curve[next - 1], curve[next]];
  const t = Math.log(goal / figure(a)) / Math.log(figure(b) / figure(a));
  return Math.max(Math.ceil(between(a.rows, b.rows, t) - 1e-9) - curve[0].rows, 1);
}

export function targetOf(forecast: Forecast, rmse: number): Target {
  if (forecast.isBlind) return { rmse, outcome: 'blind', runs: null, interval: [null, null] };
  const goal = rmse ** 2;
  const runs = runsUntil(forecast, ({ estimate }) => estimate, goal);
  const [fewest, most] = [0, 1].map((side) => runsUntil(forecast, ({ interval }) => interval[side], goal));
  const miss = goal <= forecast.floor ? 'below-noise' : 'too-far';
  return { rmse, outcome: runs === null ? miss : runs === 0 ? 'met' : 'reachable', runs, interval: [fewest, most] };
}

/**
 * A typed target as a root mean square error, or NaN. "2%" is a share of the response's range, or under a log transform
 * a relative error, as the verdict spells them. The "±" and the unit may be copied from there too.
 */
export function readTarget(text: string, { response, responseRange }: DataSummary): number {
  const typed = text.trim().replace(/^±/, '');
  const { unit, transform } = response;
  const isInUnit = unit !== undefined && !transform && typed.endsWith(unit);
  const isPercent = !isInUnit && typed.endsWith('%');
  const value = readValue(
    { name: response.name },
    typed.slice(0, typed.length - (isInUnit ? unit.length : Number(isPercent))),
  );
  if (!(value > 0)) return NaN;
  if (!isPercent) return value;
  return transform ? Math.log1p(value / 100) : (value / 100) * (responseRange[1] - responseRange[0]);
}

export function requireTarget(given: number | string, data: DataSummary): number {
  const rmse = readTarget(String(given), data);
  if (rmse > 0) return rmse;
  throw inputError(
    'target',
    `The target must be a typical error above 0, such as 0.5 or 2%, not ${quoted(String(given))}.`,
  );
}

/** A count that rests on a forecast deserves no more than two digits in a range. */
function roughly(count: number): string {
  return Number(count.toPrecision(2)).toLocaleString('en-US');
}

export function targetSentence(
  { rmse, outcome, runs, interval }: Target,
  forecast: Forecast,
  response: Variable,
): string {
  const goal = typicalError(rmse ** 2, response);
  const [today, last] = [forecast.curve[0], forecast.curve[forecast.curve.length - 1]];
  const [fewest, most] = interval;
  switch (outcome) {
    case 'blind':
      return `Whether ${goal} can be reached is unknown until the rows can show the error.`;
    case 'met':
      return `${goal} is met already: the typical error is ${typicalError(today.estimate, response)}.${most === 0 ? '' : ' Its interval reaches above that, so it is not certain.'}`;
    case 'below-noise':
      return `${goal} cannot be reached: scatter that these inputs do not explain leaves ${typicalError(forecast.floor, response)}, however many runs are made.`;
    case 'too-far':
      return `${goal} cannot be reached with up to ${countOf(last.rows, 'row')}, which would give about ${typicalError(last.estimate, response)}.`;
    case 'reachable': {
      const span = most === null ? 'and perhaps far more' : `likely ${roughly(fewest ?? 0)} to ${roughly(most)}`;
      return `${goal} takes about ${countOf(runs ?? 0, 'more run')} spread over the region (${span}), for ${countOf(today.rows + (runs ?? 0), 'row')} in all.`;
    }
  }
}

export function forecastSentences(forecast: Forecast, response: Variable): string[] {
  const { curve, floor, isBlind } = forecast;
  if (isBlind) return ["These rows cannot show today's error, so they cannot say what more runs would buy."];
  const [today] = curve;
  const twice = forecastAt(forecast, 2 * today.rows) ?? today;
  const [from, to] = [today, twice].map(({ estimate }) => typicalError(estimate, response));
  const change =
    from === to ? `leave the typical error at about ${to}` : `take the typical error from ${from} to about ${to}`;
  return [
    `${countOf(today.rows, 'more run')}, spread over the region, would ${change}.`,
    floor >= 0.05 * today.estimate && `Scatter sets a floor of ${typicalError(floor, response)}.`,
  ].filter((text) => text !== false);
}
