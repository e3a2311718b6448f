import type { Snapshot } from '../../src/insight/views';
import { Gallery } from '../charts/figure';
import { h } from '../dom';
import { markBody, reveal, send } from '../host';
import { selectedPredictor } from '../logic/ranking-groups';
import { ErrorUnits } from '../logic/units';
import type { DatasetState, ToPage } from '../protocol';
import { glossary } from '../views/glossary';
import { Answer } from './answer';
import { measureRoom } from './first-screen';
import { Header } from './header';
import { RankingSection } from './ranking-section';
import { ScrollKeeper } from './scroll-keeper';
import { Settings } from './settings';
import { StatusView } from './status';
import { Store } from './store';
import { StudyControls } from './study-controls';
import { Views } from './views';

/** Every change, from the editor or the user, ends in `render`; each part redraws only if its own sources changed. */
export class PanelPage {
  private readonly store = new Store(() => queueMicrotask(() => this.render()));
  private readonly gallery = new Gallery({
    pick: ({ line, file, predictorId }) =>
      line === undefined ? predictorId && send({ type: 'select', predictorId }) : reveal(line, file),
    zoom: (zooms) => {
      const others = this.store.state.zoom?.filter(([name]) => !zooms.some(([zoomed]) => zoomed === name));
      this.store.update({ zoom: [...(others ?? []), ...zooms] });
    },
    save: (name, base64) => send({ type: 'savePng', name, base64 }),
  });
  private readonly study = new StudyControls();
  private readonly context = { gallery: this.gallery, store: this.store, settings: this.study };
  private readonly header = new Header(this.store, this.study, () =>
    this.receive({ type: 'requestExport', what: 'map' }),
  );
  private readonly status = new StatusView();
  private readonly settings = new Settings(this.store, this.study);
  private readonly answer = new Answer(this.store, this.study);
  private readonly views = new Views(this.context);
  private readonly ranking = new RankingSection(this.context);
  private readonly scroll = new ScrollKeeper(this.store, this.ranking.table.element);
  private readonly waiting = h('p', { id: 'waiting', class: 'muted' }, 'Ranking the predictors for this dataset…');
  private readonly main = h('main', { hidden: true });
  private state?: DatasetState;
  private lastFinal?: { key: string; snapshot: Snapshot };
  private wantedExport?: 'map' | 'png';
  private lastFigure?: Element | null;

  constructor() {
    const evidence = h('div', { class: 'evidence' }, this.views.element, this.ranking.element);
    const terms = h('details', { id: 'terms' }, h('summary', {}, 'What the words mean'), glossary());
    this.main.append(this.settings.element, this.answer.element, evidence, terms);
    this.main.addEventListener('focusin', ({ target }) => (this.lastFigure = (target as Element).closest('figure')));
    this.header.element.append(...this.status.overlays);
    document.body.append(this.header.element, ...this.status.elements, this.waiting, this.main);
    measureRoom(
      this.main,
      () => this.views.openTab,
      () => [this.settings.element, ...this.status.elements],
    );
  }

  receive(message: ToPage): void {
    switch (message.type) {
      case 'progress':
        if (this.state?.status.kind === 'running') this.state.status.progress = message.progress;
        return this.status.showProgress(message.progress);
      case 'remembered':
        return void (this.store.remembered = message.view);
      case 'browsed':
        return this.study.chooseFile(message.role, message.path);
      case 'cursor':
        return this.gallery.markLine(message.line);
      case 'showSuggestions':
        this.store.record({ tab: 'next', suggestCount: message.count });
        this.scroll.goTo(this.views.element);
        break;
      case 'requestExport':
        this.wantedExport = message.what;
        break;
      case 'reply':
      case 'replyError':
        this.views.answers.receive(message);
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
      this.views.answers.clear();
    }
    state.snapshot = this.lastFinal.snapshot;
  }

  private render(): void {
    const { state } = this;
    if (!state) return;
    const { snapshot } = state;
    markBody(state);
    if (snapshot) this.study.follow(snapshot, state.overrides);
    this.header.show(state);
    this.waiting.hidden = snapshot !== undefined || state.status.kind !== 'running';
    this.main.hidden = !snapshot;
    if (!snapshot) return this.status.show(state);

    const units = ErrorUnits.of(snapshot, this.store.state.errorScale);
    const selected = selectedPredictor(snapshot.result.ranking, state.selectedId);
    // An early ranking lacks warnings and may lack predictors; showing that for a moment would make the page jump.
    const passing = !snapshot.final && this.lastFinal !== undefined;
    if (passing) this.scroll.hold();
    this.settings.show(snapshot);
    this.answer.show(snapshot, state.history, units, passing);
    this.ranking.show(snapshot, selected, units, passing);
    if (!passing) this.scroll.release();
    const complete = this.views.show(state, snapshot, units);
    this.status.show(state, this.views.answers.busy ? () => this.views.stop() : undefined);
    this.scroll.settle(complete);
    if (complete) this.answerExport();
  }

  /** The chart on screen is the one last used, or else the first of the open tab. */
  private answerExport(): void {
    const { request, openTab } = this.views;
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
