import type { Variable } from '../../../src/dataset/dataset';
import { snapValue } from '../../../src/dataset/spelling';
import { clamp } from '../../../src/numerics/vectors';
import type { PlotChart } from '../../charts/drawing';
import type { Figure } from '../../charts/figure';
import { isStepped } from '../../charts/input-axis';
import { h, Region } from '../../dom';
import { profileChart, profileExtent, type ProfileScene } from '../../explain/profile-charts';
import { digitsFor, fractionOf, type Range, valueAt } from '../../logic/ranges';
import { parseValue } from '../../logic/typed';
import { bareName, valueText } from '../../logic/units';
import { type Control, dropdown, textField } from '../toolkit';

const KEY_STEPS = 50;
const DIRECTIONS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

interface CellActions {
  /** `drag` is followed by `drop`. A value that is typed stands as it is, while the others follow the curve. */
  move(value: number, how: 'drag' | 'step' | 'type'): void;
  drop(): void;
  complain(text: string): void;
}

/** One input's chart, which can be dragged or stepped along, and the field for its value. */
export class ProfileCell {
  readonly element: HTMLElement;
  private readonly control = new Region(h('div', { class: 'profile-value' }));
  private field?: Control;
  private chart?: PlotChart;
  private shown?: { variable: Variable; extent: Range; values: number[]; held: number };

  constructor(
    private readonly figure: Figure,
    private readonly actions: CellActions,
  ) {
    this.element = h('div', { class: 'profile-cell' }, figure.element, this.control.element);
    const canvas = figure.element.querySelector('canvas')!;
    canvas.addEventListener('pointerdown', (event) => {
      if (event.button !== 0) return;
      canvas.setPointerCapture(event.pointerId);
      this.drag(event);
    });
    canvas.addEventListener('pointermove', (event) => canvas.hasPointerCapture(event.pointerId) && this.drag(event));
    canvas.addEventListener('lostpointercapture', () => actions.drop());
    canvas.addEventListener('keydown', (event) => this.step(event));
  }

  /** `held` is the newest value, which may be ahead of the scene's. */
  show(scene: ProfileScene, input: number, range: Range, held: number): void {
    const variable = scene.result.data.inputs[input];
    const isNew = held !== this.shown?.held || variable !== this.shown.variable;
    this.shown = { variable, held, extent: profileExtent(scene, input), values: scene.profile.axes[input].values };
    this.figure.show([scene.profile, String(scene.slots)], (theme) => ({
      ...profileChart(theme, scene, input, range),
      paintOver: (chart) => void (this.chart = chart),
    }));
    const { name, labels } = variable;
    this.control.show([JSON.stringify(variable), labels && held], () => {
      const attributes = { 'data-profile': name, 'data-key': `profile ${name}` };
      this.field = labels ? undefined : textField(attributes, `Value of ${name}`, '', (text) => this.type(text));
      const options = (labels ?? []).map((label, index): [string, string] => [String(index), label]);
      const choose = (index: string): void => this.actions.move(Number(index), 'type');
      return [this.field ?? dropdown({ ...attributes, 'aria-label': name }, options, String(held), choose)];
    });
    // What was typed is shown whole, and what was computed is cut short.
    const digits = Number(held.toPrecision(10)) === held ? 10 : 5;
    if (this.field && isNew) this.field.value = valueText(variable, held, digits);
  }

  private type(text: string): void {
    const { variable } = this.shown!;
    const value = parseValue(variable, text);
    if (typeof value === 'string') this.actions.complain(value);
    else if (variable.transform && value <= 0)
      this.actions.complain(`${bareName(variable)} is on a log scale, so it must be above 0.`);
    else this.actions.move(value, 'type');
  }

  /** Within the curve, and with no more digits than a pointer can mean. */
  private tidied(value: number): number {
    const { variable, extent } = this.shown!;
    const rounded = variable.kind ? value : Number(value.toPrecision(digitsFor(extent)));
    return snapValue(variable, clamp(rounded, extent.min, extent.max));
  }

  private drag({ offsetX }: PointerEvent): void {
    const value = this.chart?.scales.x.getValueForPixel(offsetX);
    if (value !== undefined) this.actions.move(this.tidied(value), 'drag');
  }

  private step(event: KeyboardEvent): void {
    if (!(event.key in DIRECTIONS) || !this.shown) return;
    event.preventDefault();
    const { variable, extent, values, held } = this.shown;
    const direction = DIRECTIONS[event.key];
    const smooth = this.tidied(valueAt(extent, clamp(fractionOf(extent, held) + direction / KEY_STEPS, 0, 1)));
    const next = values[clamp(values.indexOf(held) + direction, 0, values.length - 1)];
    this.actions.move(isStepped(variable, extent) || smooth === held ? next : smooth, 'step');
  }
}
