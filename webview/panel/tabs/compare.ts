import type { RankedPredictor } from '../../../src/selection/summaries';
import type { Slice } from '../../../src/insight/views';
import { betterMap, type Comparison, differenceMap, overlaidCurves } from '../../charts/comparison';
import type { Figure, Gallery } from '../../charts/figure';
import { predictorMap, sharedRange } from '../../charts/maps';
import { type Child, h, Region } from '../../dom';
import { livePins, MAX_PINS, type Pin, PIN_LETTERS, withLeaders, withoutPin } from '../../logic/pins';
import type { Quantity } from '../../logic/slices';
import type { ErrorUnits } from '../../logic/units';
import type { Store } from '../store';
import { button, dropdown, labelled } from '../toolkit';
import { LogSwitch, type Scene, type Tab } from './tab';

const QUANTITIES: [Quantity, string][] = [
  ['error', 'Expected error'],
  ['prediction', 'Prediction'],
];

/** The pinned predictors side by side, their differences from the first, and where each is better. */
export class CompareTab implements Tab {
  readonly label = 'Compare';
  readonly element: HTMLElement;
  readonly sliceSlot = h('div');
  private readonly key = new Region(h('div'));
  private readonly choice = new Region(h('div'));
  private readonly logSwitch: LogSwitch;
  private readonly maps: Figure[];
  private readonly differences: Figure[];
  private readonly better: Figure;
  private readonly comparison: HTMLElement;

  constructor(
    gallery: Gallery,
    private readonly store: Store,
  ) {
    this.logSwitch = new LogSwitch(store);
    this.maps = Array.from({ length: MAX_PINS }, () => gallery.add('compare-map'));
    this.differences = Array.from({ length: MAX_PINS - 1 }, () => gallery.add('compare-difference'));
    this.better = gallery.add('compare-better');
    const figures = [...this.maps, ...this.differences, this.better].map((figure) => figure.element);
    this.comparison = h(
      'div',
      {},
      h('div', { class: 'row' }, this.choice.element, this.logSwitch.element),
      this.sliceSlot,
      h('div', { class: 'figures' }, ...figures),
    );
    this.element = h('div', {}, this.key.element, this.comparison);
  }

  show({ snapshot, units, request, ask }: Scene): void {
    const { pins, compared: quantity } = this.store.state;
    const { ranking } = snapshot.result;
    const pinned = livePins(ranking, pins);
    this.comparison.hidden = pinned.length < 2;
    this.key.show([snapshot, pins, units.scale], () => [
      pins.length > 0 && this.pinList(pinned, units),
      ...(pinned.length < 2 ? this.invitation(ranking) : []),
    ]);
    if (pinned.length < 2) return;
    this.choice.show([quantity], () => [
      labelled(
        'Compare',
        dropdown({ id: 'compared' }, QUANTITIES, quantity, (compared) => this.store.update({ compared })),
      ),
    ]);
    const slices = pinned.map(({ predictor }) => ask('slice', { ...request, predictorId: predictor.id }));
    if (!slices.every((slice) => slice !== undefined)) return;
    const log = this.logSwitch.show(quantity, slices, units);
    this.draw(
      { snapshot, units, quantity, log, plainRows: true, slots: pinned.map(({ slot }) => slot) },
      pinned,
      slices,
    );
  }

  private draw(style: Comparison, pinned: Pin[], slices: Slice[]): void {
    const sources = [style.units.scale, style.quantity, style.log, ...style.slots, ...slices];
    const overlaid = slices[0].coordinates.length === 1;
    this.maps.forEach((figure, pin) => {
      if (pin >= (overlaid ? 1 : slices.length)) return figure.clear();
      figure.show(sources, (theme) =>
        overlaid
          ? overlaidCurves(theme, style, slices)
          : {
              ...predictorMap(theme, style, slices[pin], sharedRange(style, slices)),
              title: `${PIN_LETTERS[pinned[pin].slot]}: ${pinned[pin].predictor.label}`,
            },
      );
    });
    this.differences.forEach((figure, index) => {
      if (index + 1 < slices.length) figure.show(sources, (theme) => differenceMap(theme, style, slices, index + 1));
      else figure.clear();
    });
    this.better.show(sources, (theme) => betterMap(theme, style, slices));
  }

  private invitation(ranking: RankedPredictor[]): Child[] {
    if (ranking.length < 2) return [h('p', {}, 'This study has only one predictor, so there is nothing to compare.')];
    const onclick = (): void => this.store.update(withLeaders(ranking, this.store.state));
    return [
      h('p', {}, 'Pin two to four predictors in the ranking to see their maps on one scale, and where each is better.'),
      h('p', {}, button({ appearance: 'primary', 'data-action': 'pinLeaders', onclick }, 'Pin the leaders')),
    ];
  }

  private pinList(pinned: Pin[], units: ErrorUnits): HTMLElement {
    const { pins, pinLabels } = this.store.state;
    const items = pins.map((id, slot) => {
      const predictor = pinned.find((pin) => pin.slot === slot)?.predictor;
      const label = predictor?.label ?? (pinLabels[slot] || id);
      const standing = predictor ? units.text(predictor.estimate) : 'not in the ranking now';
      const onclick = (): void => this.store.update(withoutPin(this.store.state, id));
      return (
        id !== '' &&
        h(
          'li',
          { 'data-id': id, 'data-ranked': predictor !== undefined },
          h('span', { class: `icon-button pin-${slot}` }, PIN_LETTERS[slot]),
          h('span', {}, label, ' ', h('span', { class: 'muted' }, `· ${standing}`)),
          h('button', { class: 'link', 'data-key': `unpin ${slot}`, 'aria-label': `Unpin ${label}`, onclick }, 'Unpin'),
        )
      );
    });
    return h('ul', { class: 'pins' }, ...items);
  }
}
