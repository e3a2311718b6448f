import { countOf } from '../../src/messages/format-number';
import { clamp } from '../../src/numerics/vectors';
import type { RankedPredictor } from '../../src/selection/summaries';
import type { Result } from '../../src/verdict/result';
import { type Child, h, Region, setAttributes, stepByKey } from '../dom';
import { ESTIMATOR_ORDER, EXPLANATIONS } from '../logic/explanations';
import { PIN_LETTERS } from '../logic/pins';
import { type Range, rangeOf } from '../logic/ranges';
import { type Column, nextSort, type Sort, type TableRow, tableRows, withGroup } from '../logic/ranking-groups';
import type { ErrorUnits } from '../logic/units';
import { icon } from './icons';
import { estimateCell, type FigureColumn, figureColumns, nameCell } from './ranking-cells';
import { explained } from './tooltip';

export interface Arrangement {
  sort: Sort;
  expanded: string[];
}

interface RankingModel extends Arrangement {
  result: Result;
  units: ErrorUnits;
  selectedId: string;
  pins: string[];
  /** Whether to show the figures behind each predictor's error. */
  detailed: boolean;
  /** How many kinds of predictor to list, apart from those that are selected or pinned. All, unless given. */
  most?: number;
}

interface RankingActions {
  arrange(change: Partial<Arrangement>): void;
  /** A report has neither of these. */
  select?(id: string): void;
  pin?(predictor: RankedPredictor): void;
}

export class RankingTable {
  readonly element = h('div', { class: 'table-scroller' });
  private readonly region = new Region(this.element);

  private selectedId?: string;

  constructor(private readonly actions: RankingActions) {}

  show(model: RankingModel): void {
    const { result, units, selectedId, sort, expanded, pins, detailed, most } = model;
    const rows = tableRows(result.ranking, sort, expanded, [selectedId, ...pins], most);
    const layout = JSON.stringify([sort, expanded, pins, detailed, rows.map(({ rank }) => rank)]);
    this.region.show([result, units.scale, layout], () => {
      const axis = rangeOf(
        rows.flatMap(({ predictor }) => predictor.interval),
        true,
      );
      const columns = figureColumns(result, units, detailed);
      return [
        h(
          'table',
          { id: 'ranking', role: 'grid', 'aria-label': `Ranking: ${units.title}`, 'data-detailed': detailed },
          h('thead', {}, this.header(model, columns)),
          h('tbody', {}, ...rows.map((row) => this.row(model, row, axis, columns))),
        ),
      ];
    });
    if (selectedId !== (this.selectedId ?? selectedId)) this.moveSelection(selectedId);
    this.selectedId = selectedId;
  }

  /** A chart or the side bar may have chosen the row. Only the table scrolls to it; the page stays where it is. */
  private moveSelection(id: string): void {
    const { element } = this;
    const rows = [...element.querySelectorAll<HTMLElement>('tbody tr')];
    const selected = rows.find(({ dataset }) => dataset.id === id)!;
    for (const row of rows)
      setAttributes(row, { 'aria-selected': row === selected, tabindex: row === selected ? 0 : -1 });
    const { offsetTop, offsetHeight } = selected;
    const header = element.querySelector('thead')!.offsetHeight;
    element.scrollTop = clamp(element.scrollTop, offsetTop + offsetHeight - element.clientHeight, offsetTop - header);
  }

  private header({ units, sort }: RankingModel, columns: FigureColumn[]): HTMLElement {
    const cell = (column: Column, text: string): HTMLElement =>
      h(
        'th',
        {
          scope: 'col',
          class: columns.some(({ name }) => name === column) ? `figure ${column}` : column,
          'data-column': column,
          'aria-sort': sort.column === column ? (sort.descending ? 'descending' : 'ascending') : undefined,
        },
        h(
          'button',
          {
            'data-key': `sort ${column}`,
            ...explained(EXPLANATIONS[column]),
            onclick: () => this.actions.arrange({ sort: nextSort(sort, column) }),
          },
          text,
        ),
      );
    return h(
      'tr',
      {},
      this.actions.pin && h('th', { scope: 'col', class: 'pin' }, h('span', { class: 'unseen' }, 'Pin')),
      cell('rank', '#'),
      cell('label', 'Predictor'),
      cell('estimate', units.title),
      ...columns.map(({ name, heading }) => cell(name, heading)),
    );
  }

  private row(model: RankingModel, row: TableRow, axis: Range, columns: FigureColumn[]): HTMLElement {
    const { result, units, selectedId } = model;
    const { predictor, rank, place, variants } = row;
    const { id } = predictor;
    return h(
      'tr',
      {
        class: variants === undefined ? 'follower' : 'leader',
        tabindex: id === selectedId ? 0 : -1,
        'aria-selected': id === selectedId,
        'data-key': `row ${id}`,
        'data-id': id,
        'data-rank': rank,
        'data-label': predictor.label,
        'data-group': predictor.group,
        'data-estimate': predictor.estimate,
        ...Object.fromEntries(ESTIMATOR_ORDER.map((estimator) => [`data-${estimator}`, predictor[estimator]])),
        onclick: (event) => (event.target as Element).closest('button') ?? this.actions.select?.(id),
        onkeydown: (event) => this.press(event, model, row),
      },
      this.actions.pin && h('td', { class: 'pin' }, this.pinButton(model, row)),
      h('td', { class: 'rank' }, String(place ?? '')),
      nameCell(row, this.expander(model, row)),
      estimateCell(predictor, result.ranking[0], axis, units),
      ...columns.map(({ name, text }) => h('td', { class: `figure ${name}` }, text(predictor))),
    );
  }

  private expander(model: RankingModel, { predictor: { group }, variants, open }: TableRow): Child {
    if (!variants) return undefined;
    return h(
      'button',
      {
        class: 'link',
        tabindex: -1,
        'data-expand': group,
        'data-key': `expand ${group}`,
        'aria-expanded': open,
        'aria-label': `${countOf(variants, 'more variant')} of ${group}`,
        onclick: () => this.expand(model, group, !open),
      },
      `+${variants}`,
      icon('chevron'),
    );
  }

  private pinButton({ pins }: RankingModel, { predictor }: TableRow): HTMLElement {
    const place = pins.indexOf(predictor.id);
    return h(
      'button',
      {
        class: place < 0 ? 'icon-button' : `icon-button pin-${place}`,
        tabindex: -1,
        'data-pin': predictor.id,
        'data-key': `pin ${predictor.id}`,
        'aria-pressed': place >= 0,
        'aria-label': `Pin ${predictor.label}`,
        ...explained(place < 0 ? 'Pin, to compare two to four predictors (P)' : 'Unpin (P)'),
        onclick: () => this.actions.pin?.(predictor),
      },
      place < 0 ? icon('pin') : PIN_LETTERS[place],
    );
  }

  private expand({ result, expanded }: RankingModel, group: string, open: boolean): void {
    this.actions.arrange({ expanded: withGroup(result.ranking, expanded, group, open) });
  }

  private press(event: KeyboardEvent, model: RankingModel, { predictor }: TableRow): void {
    const row = event.currentTarget as HTMLElement;
    const activates = event.key === 'Enter' || event.key === ' ';
    if (event.ctrlKey || event.metaKey || event.altKey || (activates && event.target !== row)) return;
    const rows = [...this.element.querySelectorAll<HTMLElement>('tbody tr')];
    const next = stepByKey(event.key, rows.indexOf(row), rows.length);
    if (next !== undefined) focusRow(rows, rows[next]);
    else if (activates) this.actions.select?.(predictor.id);
    else if (event.key.toLowerCase() === 'p') this.actions.pin?.(predictor);
    else if (event.key === 'ArrowRight') this.expand(model, predictor.group, true);
    else if (event.key === 'ArrowLeft') {
      focusRow(
        rows,
        rows.find(({ dataset }) => dataset.group === predictor.group)!,
      );
      this.expand(model, predictor.group, false);
    } else return;
    event.preventDefault();
  }
}

/** The table is one stop for the Tab key. */
function focusRow(rows: HTMLElement[], target: HTMLElement): void {
  for (const row of rows) row.tabIndex = row === target ? 0 : -1;
  target.focus();
}
