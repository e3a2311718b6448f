import type { Snapshot } from '../../src/insight/views';
import { THETA_NOTE, thetaChart } from '../charts/estimates';
import { Gallery } from '../charts/figure';
import { h, Region } from '../dom';
import { markBody, reveal, send } from '../host';
import { lastChange } from '../logic/change';
import { selectedPredictor, thetaCurve } from '../logic/ranking-groups';
import { ErrorUnits } from '../logic/units';
import type { DatasetState, ToPage } from '../protocol';
import { ProblemList } from '../views/problems';
import { changeView, rolesView, verdictView } from '../views/verdict';
import { Details } from './details';
import { Header } from './header';
import { RankingSection } from './ranking-section';
import { ScrollKeeper } from './scroll-keeper';
import { Settings } from './settings';
import { Store } from './store';

/** Every change, from the editor or the user, ends in `render`; each part redraws only if its own sources changed. */
export class PanelPage {
  private readonly store = new Store(() => queueMicrotask(() => this.render()));
  private readonly gallery = new Gallery({
    pick: ({ line, predictorId }) =>
      line === undefined ? predictorId && send({ type: 'select', predictorId }) : reveal(line),
    save: (name, base64) => send({ type: 'savePng', name, base64 }),
  });
  private readonly settings = new Settings(this.store);
  private readonly header = new Header(this.settings.toggle, () =>
    this.receive({ type: 'requestExport', what: 'map' }),
  );
  private readonly roles = new Region(h('p', { id: 'roles', class: 'muted' }));
  private readonly verdict = new Region(h('div', { id: 'verdict', class: 'result' }));
  private readonly change = new Region(h('div', { class: 'result', 'aria-live': 'polite' }));
  private readonly problems = new ProblemList(reveal);
  private readonly ranking = new RankingSection(this.store, (change) => this.settings.change(change));
  private readonly details = new Details(this.gallery, this.store);
  private readonly theta = this.gallery.add('theta');
  private readonly scroll = new ScrollKeeper(this.store, this.ranking.table.element);
  private readonly waiting = h('p', { id: 'waiting', class: 'muted' }, 'Ranking the predictors for this dataset…');
  private readonly main = h('main', { hidden: true });
  private state?: DatasetState;
  private lastFinal?: { key: string; snapshot: Snapshot };
  private wantedExport?: 'map' | 'png';
  private lastFigure?: Element | null;

  constructor() {
    const theta = h('section', { class: 'theta result' }, this.theta.element, h('p', { class: 'note' }, THETA_NOTE));
    this.main.append(
      this.roles.element,
      this.settings.element,
      this.verdict.element,
      this.change.element,
      this.problems.element,
      h('div', { class: 'evidence' }, this.ranking.element, this.details.element, theta),
    );
    this.main.addEventListener('focusin', ({ target }) => (this.lastFigure = (target as Element).closest('figure')));
    document.body.append(this.header.element, this.header.failure.element, this.waiting, this.main);
  }

  receive(message: ToPage): void {
    switch (message.type) {
      case 'progress':
        if (this.state?.status.kind === 'running') this.state.status.progress = message.progress;
        return this.header.showProgress(message.progress);
      case 'cursor':
        return this.gallery.markLine(message.line);
      case 'showSuggestions':
        this.store.record({ tab: 'next', suggestCount: message.count });
        this.scroll.goTo(this.details.element);
        break;
      case 'requestExport':
        this.wantedExport = message.what;
        break;
      case 'reply':
      case 'replyError':
        this.details.answers.receive(message);
        break;
      case 'state':
        if (message.state) this.accept(message.state);
    }
    this.render();
  }

  /** Each message brings a fresh copy of the snapshot. Keeping the first of a revision spares redrawing it. */
  private accept(state: DatasetState): void {
    this.store.open(state.uri);
    this.state = state;
    if (!state.snapshot?.final) return;
    const key = `${state.revision} ${state.uri}`;
    if (this.lastFinal?.key !== key) {
      this.lastFinal = { key, snapshot: state.snapshot };
      this.details.answers.clear();
    }
    state.snapshot = this.lastFinal.snapshot;
  }

  private render(): void {
    const { state } = this;
    if (!state) return;
    const { snapshot } = state;
    markBody(state);
    this.header.show(state);
    this.waiting.hidden = snapshot !== undefined || state.status.kind !== 'running';
    this.main.hidden = !snapshot;
    if (!snapshot) return;

    const { result } = snapshot;
    const units = new ErrorUnits(result.data.response, this.store.state.errorScale);
    const selected = selectedPredictor(result.ranking, state.selectedId);
    const passing = !snapshot.final && this.lastFinal !== undefined;
    if (passing) this.scroll.hold();
    this.roles.show([result], () => rolesView(result));
    this.settings.show(snapshot, state.overrides);
    this.verdict.show([result], () => verdictView(result));
    this.ranking.show(snapshot, selected, units, state.overrides);
    // An early ranking lacks warnings and may lack predictors; showing that for a moment would make the page jump.
    if (!passing) {
      this.scroll.release();
      const change = lastChange(state.history, units);
      const curve = thetaCurve(result.ranking, selected);
      this.change.show([JSON.stringify(change)], () => [change && changeView(change)]);
      this.problems.show(result.problems, result.data.file);
      if (curve.length === 0) this.theta.clear();
      else
        this.theta.show([selected, units.scale], (theme) =>
          thetaChart(theme, curve, selected.id, result.rankBy, units),
        );
    }
    const complete = this.details.show(state, snapshot, units);
    this.scroll.settle(complete);
    if (complete) this.answerExport();
  }

  /** The chart on screen is the one last used, or else the first of the open tab. */
  private answerExport(): void {
    const { request, openTab } = this.details;
    const visible = this.gallery.figures.filter(({ element }) => element.offsetWidth > 0);
    const figure =
      visible.find(({ element }) => element === this.lastFigure) ??
      visible.find(({ element }) => openTab.contains(element)) ??
      visible[0];
    if (this.wantedExport === 'map' && request) send({ type: 'exportMap', request });
    if (this.wantedExport === 'png') figure?.save();
    this.wantedExport = undefined;
  }
}
