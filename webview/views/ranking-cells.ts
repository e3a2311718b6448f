import { countOf, formatNumber } from '../../src/messages/format-number';
import { clamp } from '../../src/numerics/vectors';
import type { Result } from '../../src/verdict/result';
import type { RankedPredictor } from '../../src/selection/summaries';
import { type Child, h, svg } from '../dom';
import { ESTIMATOR_LABELS, EXPLANATIONS } from '../logic/explanations';
import { fractionOf, type Range } from '../logic/ranges';
import { splitLabel, type TableRow } from '../logic/ranking-groups';
import type { ErrorUnits } from '../logic/units';
import { explained } from './tooltip';

/** The kind of predictor, then its variant and standing. `expander` opens the rest of its group. */
export function nameCell({ predictor, rank, variants }: TableRow, expander: Child): HTMLElement {
  const [kind, variant] = splitLabel(predictor);
  const leads = variants !== undefined;
  return h(
    'td',
    { class: 'label' },
    h(
      'div',
      { class: 'name' },
      (leads || !variant) && h('span', { class: 'kind' }, kind),
      h(
        'span',
        { class: 'variant' },
        variant && h('span', { class: 'settings', 'data-tip': predictor.label }, variant),
        rank === 1 && badge('best', EXPLANATIONS.best),
        predictor.tied && badge('tied', EXPLANATIONS.tied),
        expander,
      ),
    ),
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

function describeRow({ estimate, interval, sites, jitter }: RankedPredictor, units: ErrorUnits): string {
  return [
    `${units.name} ${units.text(estimate)}`,
    `90% interval: ${units.interval(interval)}`,
    `Integrated over ${countOf(sites, 'site')}`,
    ...(jitter ? [`Jitter of ${formatNumber(jitter, 2)} was added to its matrix`] : []),
  ].join('\n');
}

/** How to read the table's numbers. */
export function rankingNote({ ranking, rankBy }: Result, units: ErrorUnits): string {
  const corrected = ranking.some((predictor) => predictor.estimate !== predictor[rankBy]);
  const meaning = units.scale === 'typical' ? 'Root mean squared errors' : 'Integrated squared errors (ISE)';
  return (
    `${meaning} of ${units.subject}, with 90% intervals.` +
    (corrected ? ` The bold figure is ${ESTIMATOR_LABELS[rankBy]}, corrected for the optimism of fitting.` : '')
  );
}
