import type { RankedPredictor } from '../../src/selection/summaries';
import type { SliceRequest, Snapshot } from '../../src/insight/views';
import type { Gallery } from '../charts/figure';
import { type Child, h, Region, setAttributes } from '../dom';
import { send } from '../host';
import { Answers } from '../logic/answers';
import { selectedPredictor } from '../logic/ranking-groups';
import { type TabName, TABS } from '../logic/saved-state';
import { sliceRequest } from '../logic/slices';
import type { ErrorUnits } from '../logic/units';
import type { DatasetState } from '../protocol';
import { predictorFacts } from '../views/verdict';
import { SliceControls } from './slice-controls';
import type { Store } from './store';
import { CompareTab } from './tabs/compare';
import { residualsTab, sensitivityTab } from './tabs/diagnostics';
import { MapTab } from './tabs/map';
import { NextRunsTab } from './tabs/next-runs';
import type { Tab } from './tabs/tab';
import { progressRing, tabStrip } from './toolkit';

/** The selected predictor, and the tabs that look into it. Only the open tab asks the editor for anything. */
export class Details {
  readonly element: HTMLElement;
  readonly answers = new Answers(send);
  /** The slice that "Map as CSV" exports. */
  request?: SliceRequest;
  private readonly selected = new Region(h('div', { id: 'selected' }));
  private readonly notice = new Region(h('div', { class: 'notice', role: 'status' }));
  private readonly sliceControls: SliceControls;
  private readonly tabs: Record<TabName, Tab>;
  private readonly strip: ReturnType<typeof tabStrip<TabName>>;

  constructor(
    gallery: Gallery,
    private readonly store: Store,
  ) {
    this.sliceControls = new SliceControls(store);
    this.tabs = {
      error: new MapTab('error', gallery, store),
      prediction: new MapTab('prediction', gallery, store),
      compare: new CompareTab(gallery, store),
      residuals: residualsTab(gallery),
      sensitivity: sensitivityTab(gallery),
      next: new NextRunsTab(gallery, store),
    };
    this.strip = tabStrip(
      TABS.map((name) => [name, this.tabs[name].label, this.tabs[name].element]),
      (tab) => tab !== store.state.tab && store.update({ tab }),
    );
    this.element = h('section', { id: 'details', class: 'result' }, this.selected.element, this.strip.element);
  }

  get openTab(): HTMLElement {
    return this.tabs[this.store.state.tab].element;
  }

  /** Returns whether the open tab now shows the newest answers. */
  show({ selectedId, stale }: DatasetState, snapshot: Snapshot, units: ErrorUnits): boolean {
    const { result, final } = snapshot;
    const predictor = selectedPredictor(result.ranking, selectedId);
    const tab = this.tabs[this.store.state.tab];
    this.strip.open(this.store.state.tab);
    this.selected.element.dataset.id = predictor.id;
    this.selected.show([predictor, units.scale], () => selection(predictor, result.ranking[0], units));

    const failure = this.answers.supply((ask) => {
      if (!final) return;
      const request = (this.request = sliceRequest(snapshot, predictor.id, this.store.state));
      this.strip.element.dataset.inputs = String(result.data.inputs.length);
      // The default axes follow the fit, so they are fixed here or an edit could swap them.
      if (request.at.length > 2 && this.store.state.axes.length === 0)
        this.store.record({ axes: request.axes.map((input) => result.data.inputs[input].name) });
      this.sliceControls.show(result, request);
      if (tab.sliceSlot?.childElementCount === 0) tab.sliceSlot.append(this.sliceControls.element);
      tab.show({ snapshot, predictor, units, request, stale, ask });
    });
    const busy = !final || this.answers.busy;
    setAttributes(this.element, { 'aria-busy': busy, 'data-failed': failure !== undefined });
    if (this.notice.element.parentElement !== tab.element) tab.element.prepend(this.notice.element);
    this.notice.show([failure, busy], () => (failure ? this.failure(failure) : [busy && progressRing()]));
    return !busy;
  }

  private failure(message: string): Child[] {
    const retry = (): void => {
      this.answers.clear();
      this.store.update({});
    };
    return [h('p', { class: 'complaint' }, message, ' ', h('button', { class: 'link', onclick: retry }, 'Try again'))];
  }
}

function selection(predictor: RankedPredictor, winner: RankedPredictor, units: ErrorUnits): Child[] {
  const back = { class: 'link', id: 'select-best', onclick: () => send({ type: 'select' }) };
  return [
    h(
      'div',
      { class: 'heading' },
      h('h2', {}, predictor.label),
      predictor !== winner && h('button', back, 'Back to the best'),
    ),
    predictorFacts(predictor, units),
  ];
}
