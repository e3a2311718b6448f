import type { RankedPredictor } from '../../src/selection/summaries';
import type { Snapshot } from '../../src/insight/views';
import { THETA_NOTE, thetaChart } from '../charts/estimates';
import type { Figure } from '../charts/figure';
import { type Child, h, Region, setAttributes } from '../dom';
import { act, send } from '../host';
import { ESTIMATOR_LABELS, ESTIMATOR_ORDER, EXPLANATIONS } from '../logic/explanations';
import { togglePin } from '../logic/pins';
import { thetaCurve } from '../logic/ranking-groups';
import type { ErrorScale, ErrorUnits } from '../logic/units';
import { icon } from '../views/icons';
import { RankingTable } from '../views/ranking';
import { ESTIMATORS_NOTE, rankingCaveat } from '../views/ranking-cells';
import { explained } from '../views/tooltip';
import { learntView, membersView, predictorFacts } from '../views/verdict';
import type { TabContext } from './tabs/tab';
import { dropdown, labelled } from './toolkit';

const LEADING_KINDS = 6;
/** The style sheet puts the ranking beside the charts from this width. */
const ROOMY = window.matchMedia('(width >= 900px)');

const SCALES: [ErrorScale, string][] = [
  ['typical', 'Typical error'],
  ['squared', 'Squared (ISE)'],
];

/** The table of predictors, with one error each, and the details behind those errors. */
export class RankingSection {
  readonly element: HTMLElement;
  readonly table: RankingTable;
  private readonly toggle: HTMLElement;
  private readonly more: HTMLElement;
  private readonly details: HTMLElement;
  private readonly learnt = new Region(h('div', { id: 'learnt' }));
  private readonly early = h('span', { id: 'early', class: 'note' }, ' (a first one, being refined)');
  private readonly caveat = h('p', { id: 'caveat', class: 'note' });
  private readonly facts = new Region(h('div', { id: 'facts' }));
  private readonly controls = new Region(h('div', { class: 'row' }));
  private readonly theta: Figure;
  private ranking: RankedPredictor[] = [];

  constructor(private readonly context: TabContext) {
    const { store, gallery } = context;
    this.table = new RankingTable({
      arrange: (change) => store.update(change),
      // Choosing the winner means following the winner, whoever that is after the next edit.
      select: (id) => send({ type: 'select', predictorId: id === this.ranking[0].id ? undefined : id }),
      pin: (predictor) => store.update(togglePin(this.ranking, store.state, predictor)),
    });
    this.toggle = h(
      'button',
      { id: 'details-toggle', class: 'link', onclick: () => store.update({ detailsOpen: !this.detailed }) },
      icon('chevron'),
      'Details: LOO, BLP, BLUP, error against θ',
    );
    this.more = h('button', {
      id: 'tall-ranking',
      class: 'link',
      onclick: () => store.update({ tallRanking: !store.state.tallRanking }),
    });
    this.theta = gallery.add('theta');
    this.details = h(
      'div',
      { id: 'details' },
      h('p', { class: 'note' }, ESTIMATORS_NOTE),
      h('div', { class: 'theta' }, this.theta.element, h('p', { class: 'note' }, THETA_NOTE)),
      this.facts.element,
      this.controls.element,
    );
    this.element = h(
      'section',
      { class: 'ranking result' },
      this.learnt.element,
      h('div', { class: 'heading' }, h('h2', {}, 'Ranking', this.early), this.toggle),
      this.caveat,
      this.table.element,
      this.more,
      this.details,
    );
    ROOMY.addEventListener('change', () => store.update({}));
  }

  private get detailed(): boolean {
    return this.context.store.state.detailsOpen ?? ROOMY.matches;
  }

  /** While an early ranking is `passing`, the chart of the last full one stays. */
  show({ result, final }: Snapshot, selected: RankedPredictor, units: ErrorUnits, passing: boolean): void {
    const { sort, expanded, pins, tallRanking } = this.context.store.state;
    const { detailed } = this;
    const kinds = new Set(result.ranking.map(({ group }) => group)).size;
    const short = !tallRanking && kinds > LEADING_KINDS + 1;
    const most = short ? LEADING_KINDS : undefined;
    const { learnt = [] } = result;
    this.ranking = result.ranking;
    if (!passing) this.learnt.show(learnt, () => (learnt.length > 0 ? learntView(learnt) : []));
    this.early.hidden = final;
    this.caveat.textContent = rankingCaveat(result);
    this.table.show({ result, units, selectedId: selected.id, sort, expanded, pins, detailed, most });
    this.more.textContent = short ? `Show all ${kinds} kinds` : 'Show fewer';
    setAttributes(this.more, { 'aria-expanded': !short, hidden: kinds <= LEADING_KINDS + 1 });
    setAttributes(this.toggle, { 'aria-expanded': detailed });
    this.details.hidden = !detailed;
    if (!detailed) return;

    const rankBy = this.context.settings.settings.rankBy ?? result.rankBy;
    this.facts.show([selected, units.scale], () => [
      h('h3', {}, selected.label),
      predictorFacts(selected, units),
      membersView(selected, (predictorId) => send({ type: 'select', predictorId })),
    ]);
    this.controls.show([rankBy, units.scale], () => this.choices(rankBy, units.scale));
    if (passing) return;
    const curve = thetaCurve(result.ranking, selected);
    if (curve.length === 0) this.theta.clear();
    else this.theta.show([selected, units.scale], (theme) => thetaChart(theme, curve, selected, units));
  }

  private choices(rankBy: Snapshot['result']['rankBy'], scale: ErrorScale): Child[] {
    const { store, settings } = this.context;
    return [
      labelled(
        'Base errors on',
        dropdown(
          { id: 'rank-by', ...explained(EXPLANATIONS.rankBy) },
          ESTIMATOR_ORDER.map((estimator) => [estimator, ESTIMATOR_LABELS[estimator]]),
          rankBy,
          (estimator) => settings.change(() => ({ rankBy: estimator })),
        ),
      ),
      labelled(
        'Show as',
        dropdown({ id: 'error-scale', ...explained(EXPLANATIONS.scale) }, SCALES, scale, (errorScale) =>
          store.update({ errorScale }),
        ),
      ),
      h(
        'button',
        { id: 'copy-as-study', class: 'link', ...explained(EXPLANATIONS.copy), onclick: () => act('copyAsStudy') },
        'Copy as a study',
      ),
    ];
  }
}
