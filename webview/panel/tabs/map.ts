import type { Figure, Gallery } from '../../charts/figure';
import { mapNote, predictorMap } from '../../charts/maps';
import { h } from '../../dom';
import type { Quantity } from '../../logic/slices';
import type { Store } from '../store';
import { LogSwitch, type Scene, type Tab } from './tab';

/** The expected error or the prediction. With one input, the error is shown with the curve that it belongs to. */
export class MapTab implements Tab {
  readonly label: string;
  readonly element: HTMLElement;
  readonly sliceSlot = h('div');
  private readonly note = h('p', { class: 'note' });
  private readonly map: Figure;
  private readonly curve?: Figure;
  private readonly logSwitch: LogSwitch;

  constructor(
    private readonly quantity: Quantity,
    gallery: Gallery,
    store: Store,
  ) {
    this.label = quantity === 'error' ? 'Error map' : 'Prediction';
    this.map = gallery.add(`${quantity}-map`);
    this.curve = quantity === 'error' ? gallery.add('curve') : undefined;
    this.logSwitch = new LogSwitch(store);
    const footer = h('div', { class: 'footer' }, this.note, this.logSwitch.element);
    this.element = h('div', {}, this.map.element, this.curve?.element, this.sliceSlot, footer);
  }

  show({ snapshot, units, request, ask }: Scene): void {
    const { quantity } = this;
    const slice = ask('slice', request);
    if (!slice) return;
    this.note.textContent = mapNote(quantity, slice, snapshot.result);
    const log = this.logSwitch.show(quantity, [slice], units);
    const sources = [slice, units.scale, log];
    this.map.show(sources, (theme) => predictorMap(theme, { snapshot, units, quantity, log }, slice));
    if (this.curve && request.axes.length === 1)
      this.curve.show(sources, (theme) =>
        predictorMap(theme, { snapshot, units, quantity: 'prediction', log: false }, slice),
      );
    else this.curve?.clear();
  }
}
