import type { Result } from '../../src/verdict/result';
import type { SliceRequest } from '../../src/insight/views';
import { type Child, h, Region } from '../dom';
import { inputRange } from '../logic/slices';
import type { Store } from './store';
import { dropdown, labelled } from './toolkit';
import { valueControls } from './value-field';

/** With three or more inputs: which two a map spans, and where the others are held. */
export class SliceControls {
  private readonly region = new Region(h('div', { class: 'slice' }));
  private readonly complaint = h('p', { class: 'complaint', role: 'alert' });
  readonly element = this.region.element;

  constructor(private readonly store: Store) {}

  show(result: Result, request: SliceRequest): void {
    const { inputs } = result.data;
    // The sliders' values are no source, since rebuilding a slider would end the drag that moves it.
    this.region.show([JSON.stringify([inputs, result.domain.bounds, request.axes])], () =>
      inputs.length < 3
        ? []
        : [
            h('div', { class: 'row' }, this.axisChoice(result, request, 0), this.axisChoice(result, request, 1)),
            h(
              'div',
              { class: 'sliders' },
              ...inputs.flatMap((_, input) =>
                request.axes.includes(input) ? [] : this.slider(result, request, input),
              ),
            ),
            this.complaint,
            h(
              'p',
              { class: 'note' },
              'A slice, with the other inputs held as set here. Fainter rows lie farther from it.',
            ),
          ],
    );
  }

  private axisChoice({ data: { inputs } }: Result, { axes }: SliceRequest, which: number): HTMLElement {
    const names = axes.map((input) => inputs[input].name);
    const choose = (name: string): void => {
      const swapped = name === names[1 - which];
      this.store.update({ axes: swapped ? names.toReversed() : names.with(which, name) });
    };
    const options = inputs.map(({ name }): [string, string] => [name, name]);
    return labelled(['Across', 'Up'][which], dropdown({ id: `axis-${'xy'[which]}` }, options, names[which], choose));
  }

  private slider(result: Result, { at }: SliceRequest, input: number): Child[] {
    const variable = result.data.inputs[input];
    const hold = (value: number): void => {
      const others = this.store.state.at.filter(([name]) => name !== variable.name);
      this.store.update({ at: [...others, [variable.name, value]] });
    };
    return valueControls(
      variable,
      inputRange(result, input),
      at[input],
      hold,
      (text) => (this.complaint.textContent = text),
    );
  }
}
