import type { Result } from '../../src/verdict/result';
import type { Slice, SliceRequest } from '../../src/insight/views';
import { h, Region } from '../dom';
import { describeMoved, inputRange, movedInputs } from '../logic/slices';
import type { Store } from './store';
import { dropdown, labelled } from './toolkit';
import { type ValueControls, valueControls } from './value-field';

/** With three or more inputs: which two a map spans, and where the others are held. */
export class SliceControls {
  private readonly region = new Region(h('div', { class: 'slice' }));
  private readonly complaint = h('p', { class: 'complaint', role: 'alert' });
  private readonly note = h('p', { class: 'note' });
  private sliders: (ValueControls | undefined)[] = [];
  readonly element = this.region.element;

  constructor(private readonly store: Store) {}

  /** `slice` is the answer to `request`, once that has come. */
  show(result: Result, request: SliceRequest, slice?: Slice): void {
    const { inputs } = result.data;
    // The sliders' values are no source, since rebuilding a slider would end the drag that moves it.
    this.region.show([JSON.stringify([inputs, result.domain.bounds, request.axes])], () => {
      this.sliders = inputs.map((_, input) =>
        request.axes.includes(input) ? undefined : this.slider(result, request, input),
      );
      return inputs.length < 3
        ? []
        : [
            h('div', { class: 'row' }, this.axisChoice(result, request, 0), this.axisChoice(result, request, 1)),
            h('div', { class: 'sliders' }, ...this.sliders.flatMap((slider) => slider?.parts ?? [])),
            this.complaint,
            this.note,
          ];
    });
    // The profiler moves the same point, and an edit moves the middle.
    this.sliders.forEach((slider, input) => slider?.follow(request.at[input]));
    if (!slice) return;
    // An input that alone makes up a mixture's sum cannot be set.
    const moved = movedInputs(slice);
    this.sliders.forEach((slider, input) =>
      slider?.parts.forEach((part) => (part.hidden = moved.length === 1 && moved[0] === input)),
    );
    const isHeld = inputs.length > 2 + moved.length;
    this.note.textContent = [
      isHeld && 'A slice, with the other inputs held as set here. Fainter rows lie farther from it.',
      describeMoved(result, slice),
    ]
      .filter(Boolean)
      .join(' ');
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

  private slider(result: Result, { at }: SliceRequest, input: number): ValueControls {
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
