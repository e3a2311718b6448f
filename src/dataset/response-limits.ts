import type { Limits } from '../study/table-types';
import type { StudySettings } from '../study/types';
import { quoted } from '../messages/plain-text';
import type { Problem } from '../messages/problem';
import type { Field } from './fields';
import type { Cast } from './roles/cast';
import { namedColumn } from './roles/stated';

/** A response comes close to a limit when it is within this share of its range. */
const CLOSE = 0.05;

export function statedLimits({ fields, response }: Cast, { limits = {} }: StudySettings): Limits | undefined {
  if (Array.isArray(limits)) return limits;
  const entries = Object.entries(limits).filter(([name]) => namedColumn(fields, name, 'to limit') === response);
  return entries[0]?.[1];
}

/** 0 for a response that comes close to it and never goes below; likewise 100 for a percentage, and 1 if rows pile up there. */
export function guessLimits({ response, logs }: Cast, y: number[], study: StudySettings): Limits | undefined {
  if (response.variable.labels) return [0, 1];
  // A study that lists its predictors gives the numbers that it always gave.
  if (study.predictors || logs.has(response)) return undefined;
  const [low, high] = [y.reduce((a, b) => Math.min(a, b)), y.reduce((a, b) => Math.max(a, b))];
  if (low < 0) return undefined;
  const isClose = (distance: number): boolean => distance >= 0 && distance <= CLOSE * (high - low);
  const isPercent = /%|percent|pct/i.test(`${response.name} ${response.unit}`);
  const isFraction =
    response.typed?.isFraction ||
    (high === 1 && y.filter((value) => value === 1).length > 1) ||
    y.every((value) => value === 0 || value === 1);
  const top = isFraction ? 1 : isPercent ? 100 : NaN;
  const limits: Limits = [isClose(low) ? 0 : null, isClose(top - high) ? top : null];
  return limits.some((end) => end !== null) ? limits : undefined;
}

/** A row beyond stated limits cannot be predicted, so one of the two is wrong. */
export function* rowsBeyond([low, high]: Limits, response: Field, rows: number[]): Generator<Problem> {
  for (const row of rows) {
    const value = response.values[row];
    if (value >= (low ?? -Infinity) && value <= (high ?? Infinity)) continue;
    const message = `${quoted(response.name)} is ${value}, beyond the "limits" in the study, so no prediction will match it.`;
    yield { severity: 'warning', code: 'beyond-limits', message, ...response.grid.place(row, response.position) };
  }
}
