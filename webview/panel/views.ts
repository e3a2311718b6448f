import type { RankedPredictor } from '../../src/selection/summaries';
import type { SliceRequest, Snapshot } from '../../src/insight/views';
import { type Child, h, Region, setAttributes } from '../dom';
import { send } from '../host';
import { Answers } from '../logic/answers';
import { selectedPredictor } from '../logic/ranking-groups';
import { type TabName, TABS } from '../logic/saved-state';
import { sliceRequest } from '../logic/slices';
import type { ErrorUnits } from '../logic/units';
import type { DatasetState } from '../protocol';
import { SliceControls } from './slice-controls';
import type { Store } from './store';
import { createTabs } from './tabs';
import type { Tab, TabContext } from './tabs/tab';
import { tabStrip } from './toolkit';

/** The tabs that look into the selected predictor. Only the open tab asks the editor for anything. */
export class Views {
  readonly element: HTMLElement;
  readonly answers = new Answers(send);
  /** The slice that "Map as CSV" exports. */
  request?: SliceRequest;
  private readonly selected = new Region(h('div', { id: 'selected' }));
  private readonly notice = new Region(h('div', { class: 'notice', role: 'status' }));
  private readonly store: Store;
  private readonly sliceControls: SliceControls;
  private readonly tabs: Record<TabName, Tab>;
  private readonly strip: ReturnType<typeof tabStrip<TabName>>;
  private open: TabName = 'error';
  private response?: string;

  constructor(context: TabContext) {
    const store = (this.store = context.store);
    this.sliceControls = new SliceControls(store);
    this.tabs = createTabs(context);
    this.strip = tabStrip(
      TABS.map((name) => [name, this.tabs[name].label, this.tabs[name].element]),
      (tab) => tab !== this.open && store.update({ tab }),
    );
    this.element = h('section', { id: 'views', class: 'result' }, this.selected.element, this.strip.element);
  }

  get openTab(): HTMLElement {
    return this.tabs[this.open].element;
  }

  /** Returns whether the open tab now shows the newest answers. */
  show({ selectedId, stale, name, status }: DatasetState, snapshot: Snapshot, units: ErrorUnits): boolean {
    const { result, final } = snapshot;
    const predictor = selectedPredictor(result.ranking, selectedId);
    const offered = TABS.filter((tab) => this.tabs[tab].applies?.(snapshot) ?? true);
    // The user's tab is remembered while it does not apply, since an edit may bring it back.
    this.open = offered.includes(this.store.state.tab) ? this.store.state.tab : 'error';
    this.strip.open(this.open, offered);
    const tab = this.tabs[this.open];
    this.selected.element.dataset.id = predictor.id;
    this.selected.show([predictor, units.scale], () => [
      predictor !== result.ranking[0] && selection(predictor, units),
    ]);

    const failure = this.answers.supply((ask) => {
      if (!final) return;
      // Other inputs matter for another output.
      if ((this.response ?? result.data.response.name) !== result.data.response.name) this.store.record({ axes: [] });
      this.response = result.data.response.name;
      const request = (this.request = sliceRequest(snapshot, predictor.id, this.store.state));
      this.strip.element.dataset.inputs = String(result.data.inputs.length);
      // The default axes follow the fit, so they are fixed here or an edit could swap them.
      if (request.at.length > 2 && this.store.state.axes.length === 0)
        this.store.record({ axes: request.axes.map((input) => result.data.inputs[input].name) });
      this.sliceControls.show(result, request, tab.sliceSlot && ask('slice', request));
      if (tab.sliceSlot?.childElementCount === 0) tab.sliceSlot.append(this.sliceControls.element);
      tab.show({ snapshot, predictor, units, request, stale, name, ask });
    });
    const busy = final ? this.answers.busy : status.kind === 'running';
    setAttributes(this.element, { 'aria-busy': busy, 'data-failed': failure !== undefined });
    if (this.notice.element.parentElement !== tab.element) tab.element.prepend(this.notice.element);
    const awaited = !final && this.request === undefined && status.kind === 'running';
    this.notice.show([failure, awaited], () => [
      failure && this.failure(failure),
      awaited && h('p', { class: 'muted' }, 'The charts follow once the ranking is refined.'),
    ]);
    return final && !busy;
  }

  stop(): void {
    this.answers.cancel();
    this.store.update({});
  }

  private failure(message: string): Child {
    const retry = (): void => {
      this.answers.clear();
      this.store.update({});
    };
    return h('p', { class: 'complaint' }, message, ' ', h('button', { class: 'link', onclick: retry }, 'Try again'));
  }
}

/** The verdict is about the winner, so the views say when they are not. */
function selection({ label, estimate }: RankedPredictor, units: ErrorUnits): HTMLElement {
  const back = { class: 'link', id: 'select-best', onclick: () => send({ type: 'select' }) };
  return h(
    'p',
    { class: 'heading' },
    h('span', {}, 'Showing ', h('strong', {}, label), `, ${units.text(estimate)}`),
    h('button', back, 'Back to the best'),
  );
}
