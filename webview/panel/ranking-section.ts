import type { RankedPredictor } from '../../src/selection/summaries';
import type { Snapshot } from '../../src/insight/views';
import { h, Region, setAttributes } from '../dom';
import { send } from '../host';
import { ESTIMATOR_LABELS, ESTIMATOR_ORDER, EXPLANATIONS } from '../logic/explanations';
import { togglePin } from '../logic/ranking-groups';
import type { ErrorScale, ErrorUnits } from '../logic/units';
import type { Overrides } from '../protocol';
import { RankingTable } from '../views/ranking';
import { rankingNote } from '../views/ranking-cells';
import { explained } from '../views/tooltip';
import type { Store } from './store';
import { dropdown, labelled } from './toolkit';

const ALWAYS_IN_VIEW = 4;

const SCALES: [ErrorScale, string][] = [
  ['typical', 'Typical error'],
  ['squared', 'Squared (ISE)'],
];

/** The table of predictors, with the choice of its estimator and its scale. */
export class RankingSection {
  readonly element: HTMLElement;
  readonly table: RankingTable;
  private readonly controls = new Region(h('div', { class: 'row' }));
  private readonly note = h('p', { class: 'note' });
  private readonly more = h('button', {
    id: 'tall-ranking',
    class: 'link',
    onclick: () => this.store.update({ tallRanking: !this.store.state.tallRanking }),
  });
  private ranking: RankedPredictor[] = [];

  constructor(
    private readonly store: Store,
    private readonly override: (change: Overrides) => void,
  ) {
    this.table = new RankingTable({
      arrange: (change) => store.update(change),
      // Choosing the winner means following the winner, whoever that is after the next edit.
      select: (id) => send({ type: 'select', predictorId: id === this.ranking[0].id ? undefined : id }),
      pin: (id) => store.update({ pins: togglePin(this.ranking, store.state.pins, id) }),
    });
    this.element = h(
      'section',
      { class: 'ranking result' },
      h('div', { class: 'heading' }, h('h2', {}, 'Ranking'), this.controls.element),
      this.table.element,
      h('div', { class: 'footer' }, this.note, this.more),
    );
  }

  show({ result }: Snapshot, selected: RankedPredictor, units: ErrorUnits, overrides: Overrides): void {
    const { sort, expanded, pins, tallRanking } = this.store.state;
    const rankBy = overrides.rankBy ?? result.rankBy;
    this.ranking = result.ranking;
    this.table.show({ result, units, selectedId: selected.id, sort, expanded, pins });
    this.note.textContent = rankingNote(result, units);
    const kinds = new Set(result.ranking.map(({ group }) => group)).size;
    this.more.textContent = tallRanking ? 'Show fewer' : `All ${kinds} kinds`;
    setAttributes(this.more, { 'aria-expanded': tallRanking, hidden: !tallRanking && kinds <= ALWAYS_IN_VIEW });
    this.controls.show([rankBy, units.scale], () => [
      labelled(
        'by',
        dropdown(
          { id: 'rank-by', 'aria-label': 'Rank by', ...explained(EXPLANATIONS.rankBy) },
          ESTIMATOR_ORDER.map((estimator) => [estimator, ESTIMATOR_LABELS[estimator]]),
          rankBy,
          (estimator) => this.override({ rankBy: estimator }),
        ),
      ),
      labelled(
        'show',
        dropdown(
          { id: 'error-scale', 'aria-label': 'Show errors as', ...explained(EXPLANATIONS.scale) },
          SCALES,
          units.scale,
          (errorScale) => this.store.update({ errorScale }),
        ),
      ),
    ]);
  }
}
