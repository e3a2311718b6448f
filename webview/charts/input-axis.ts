import type { Variable } from '../../src/dataset/dataset';
import type { Slice } from '../../src/insight/views';
import type { Result } from '../../src/verdict/result';
import { type Range, valueAt } from '../logic/ranges';
import { inputRange } from '../logic/slices';
import { inputTicks } from '../logic/ticks';
import { valueText, variableLabel } from '../logic/units';
import { type Axis, axis, type Drawing } from './drawing';
import type { Theme } from './theme';

const LONGEST_LABEL = 14;

/** An input that takes a few values and nothing between them. */
export function isStepped({ kind, labels, levels }: Variable, { min, max }: Range): boolean {
  return labels !== undefined || levels !== undefined || (kind === 'integer' && max - min <= 24);
}

/** A stepped input's range has half a step more at each end, so that every value gets a band. */
export function bandRange(variable: Variable, range: Range): Range {
  if (!isStepped(variable, range)) return range;
  const half = 0.5 / Math.max(1, variable.levels ? variable.levels.length - 1 : range.max - range.min);
  if (range.min === range.max) return { min: range.min - 0.5, max: range.max + 0.5, log: false };
  return { ...range, min: valueAt(range, -half), max: valueAt(range, 1 + half) };
}

/** An axis that spells an input's values as the table does. */
export function inputAxis(theme: Theme, variable: Variable, range: Range): Axis {
  return axis(theme, variableLabel(variable), bandRange(variable, range), {
    ticks: (shown, most) => inputTicks(variable, shown, most),
    text(value) {
      const text = valueText(variable, value, 12);
      if (variable.kind === 'date') return text.replace(/^(.+)T00:00:00$|^(?:.+T)?(.+):00$/, '$1$2');
      return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;
    },
  });
}

export function zoomableAxes(result: Result, { request }: Slice): Drawing['zoomable'] {
  return request.axes.map((input) => {
    const [variable, whole] = [result.data.inputs[input], inputRange(result, input)];
    return isStepped(variable, whole) ? undefined : { name: variable.name, whole };
  });
}
