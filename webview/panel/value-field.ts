import type { Variable } from '../../src/dataset/dataset';
import { snapValue } from '../../src/dataset/spelling';
import { h } from '../dom';
import { digitsFor, fractionOf, type Range, valueAt } from '../logic/ranges';
import { parseValue } from '../logic/typed';
import { valueText, variableLabel } from '../logic/units';
import { dropdown, textField } from './toolkit';

const STEPS = 100;

export interface ValueControls {
  parts: HTMLElement[];
  /** Shows a value that may have been set elsewhere. */
  follow(value: number): void;
}

/**
 * Sets one input: a list for a category or a switch, and otherwise a slider with a field to type in.
 * `complain` gets what is wrong with a typed value, or ''.
 */
export function valueControls(
  variable: Variable,
  range: Range,
  held: number,
  change: (value: number) => void,
  complain: (text: string) => void,
): ValueControls {
  const { name, labels, levels, kind } = variable;
  const heading = h('span', {}, variableLabel(variable));
  if (labels) {
    const options = labels.map((label, index): [string, string] => [String(index), label]);
    const attributes = { class: 'labels', 'aria-label': name, 'data-value': name, 'data-key': `value ${name}` };
    const list = dropdown(attributes, options, String(held), (index) => change((held = Number(index))));
    return { parts: [heading, list], follow: (value) => value !== held && (list.value = String((held = value))) };
  }

  // An arrow key must move a stepped input by a whole step.
  const whole = kind === 'integer' && !range.log ? Math.ceil(range.max - range.min) : STEPS;
  const steps = levels ? levels.length - 1 : Math.min(STEPS, whole);
  const display = (value: number): void => {
    held = value;
    slider.value = String(levels ? levels.indexOf(value) : Math.round(steps * fractionOf(range, value)));
    field.value = valueText(variable, value, 12);
    slider.setAttribute('aria-valuetext', field.value);
    complain('');
  };
  const slide = (): void => {
    const step = slider.valueAsNumber;
    const rounded = Number(valueAt(range, step / steps).toPrecision(kind ? 15 : digitsFor(range)));
    const value = levels?.[step] ?? snapValue(variable, rounded);
    display(value);
    change(value);
  };
  const type = (text: string): void => {
    const value = parseValue(variable, text, range);
    if (typeof value === 'string') return complain(value);
    display(value);
    change(value);
  };
  const slider = h('input', {
    type: 'range',
    max: steps,
    'aria-label': name,
    'data-input': name,
    'data-key': `slider ${name}`,
    oninput: slide,
  });
  const field = textField(
    { 'data-value': name, 'data-key': `value ${name}`, size: kind === 'date' ? 10 : 6 },
    `Value of ${name}`,
    '',
    type,
  );
  display(held);
  return { parts: [heading, slider, field], follow: (value) => value !== held && display(value) };
}
