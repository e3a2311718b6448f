import { countOf, formatQ2 } from '../../src/messages/format-number';
import { clamp } from '../../src/numerics/vectors';
import type { Result } from '../../src/verdict/result';
import type { RankedPredictor } from '../../src/selection/summaries';
import { type Child, h, svg } from '../dom';
import { ESTIMATOR_LABELS, EXPLANATIONS, PAPER_ESTIMATORS } from '../logic/explanations';
import { fractionOf, type Range } from '../logic/ranges';
import { type Column, splitLabel, type TableRow } from '../logic/ranking-groups';
import type { ErrorUnits } from '../logic/units';
import { explained } from './tooltip';

/** A predictor's name and standing, or for a variant what tells it apart. `expander` opens the rest of its group. */
export function nameCell({ predictor, rank, variants }: TableRow, expander: Child): HTMLElement {
  const { label, details } = predictor;
  const [kind, variant] = splitLabel(predictor);
  const leads = variants !== undefined;
  const parts = [
    (leads || !variant) && h('span', { 'data-tip': details }, kind),
    variant && !(leads && details) && h('span', { class: 'muted', 'data-tip': label }, variant),
    rank === 1 && badge('best', EXPLANATIONS.best),
    predictor.tied && badge('tied', EXPLANATIONS.tied),
    expander,
    leads && details && h('div', { class: 'details note' }, details),
  ];
  return h(
    'td',
    { class: 'label' },
    h('div', { class: 'name' }, ...parts.flatMap((part) => (part ? [part, ' '] : []))),
  );
}

function badge(text: string, explanation: string): HTMLElement {
  return h('span', { class: `badge ${text}`, ...explained(explanation) }, text);
}

/** The estimate, and its interval on an axis that all rows share, where a dotted line marks the winner. */
export function estimateCell(row: RankedPredictor, winner: RankedPredictor, axis: Range, units: ErrorUnits): Child {
  const at = (value: number): string => `${100 * clamp(fractionOf(axis, value), 0, 1)}%`;
  return h(
    'td',
    { class: 'estimate', ...explained(describeRow(row, units)) },
    h(
      'div',
      {},
      h('span', {}, units.number(row.estimate)),
      svg(
        'svg',
        { class: 'interval', role: 'img', 'aria-label': `90% interval ${units.interval(row.interval)}` },
        svg('line', { class: 'winner', x1: at(winner.estimate), x2: at(winner.estimate), y1: 0, y2: '100%' }),
        svg('line', { x1: at(row.interval[0]), x2: at(row.interval[1]), y1: '50%', y2: '50%' }),
        svg('circle', { cx: at(row.estimate), cy: '50%', r: 3 }),
      ),
    ),
  );
}

function describeRow({ estimate, interval }: RankedPredictor, units: ErrorUnits): string {
  return `${units.name} ${units.text(estimate)}\nNine times out of ten, the truth is from ${units.interval(interval)}.`;
}

/** A column that follows the error. */
export interface FigureColumn {
  name: Column;
  heading: string;
  text(predictor: RankedPredictor): string;
}

export function figureColumns({ ranking, approximate }: Result, units: ErrorUnits, detailed: boolean): FigureColumn[] {
  const columns: (FigureColumn | false)[] = [
    units.hasShare && { name: 'share', heading: 'of range', text: ({ estimate }) => units.share(estimate) },
    detailed && { name: 'q2', heading: 'Q²', text: ({ q2 }) => formatQ2(q2) },
    ...PAPER_ESTIMATORS.map(
      (name): FigureColumn | false =>
        detailed && {
          name,
          heading: `${approximate?.figures.includes(name) ? '≈' : ''}${ESTIMATOR_LABELS[name]}`,
          text: (predictor) => units.number(predictor[name]),
        },
    ),
    ranking.some(({ testMse }) => testMse !== undefined) && {
      name: 'testMse',
      heading: 'Test',
      text: ({ testMse }) => (testMse === undefined ? '–' : units.number(testMse)),
    },
  ];
  return columns.filter((column) => column !== false);
}

export function rankingCaveat({ trust, approximate }: Result): string {
  if (trust === 'blind') return 'These figures are only the part of the error that the rows can show.';
  return approximate
    ? `The table is large, so these figures rest on hiding ${countOf(approximate.rows, 'row')} in turn.`
    : '';
}

export const ESTIMATORS_NOTE =
  'LOO hides each row in turn and predicts it from the others. BLP and BLUP, from Pronzato and Rendas, weight those ' +
  'misses so that they speak for the space between the rows. The typical error builds on them.';
