import type { Variable } from '../../src/dataset/dataset';
import type { JudgedOutput, OverviewRow } from '../../src/insight/explanation-views';
import { countOf, formatQ2, formatShare } from '../../src/messages/format-number';
import { type Child, h } from '../dom';
import { EXPLANATIONS, TRUST_MEANINGS } from '../logic/explanations';
import { bareName, type ErrorScale, ErrorUnits } from '../logic/units';
import { icon } from '../views/icons';
import { explained } from '../views/tooltip';
import { TRUST_ICONS } from '../views/verdict';
import { withShare } from './shares';

export const OVERVIEW_NOTE =
  "Each cell is an input's share of that output's variation, in per cent. Inputs that act together can make a row add up to more than 100.";

/** With more inputs, a cell of the strip has no room for its number. */
const MOST_NUMBERED = 9;

interface Overview {
  inputs: Variable[];
  /** An output that is not judged yet has only its name. */
  rows: (OverviewRow | { name: string; waiting: string })[];
  selected: string;
  scale: ErrorScale;
  open?(name: string): void;
}

function strip({ name, importance }: JudgedOutput, inputs: Variable[]): HTMLElement[] {
  return inputs.map((input) => {
    const share = importance?.inputs.find((each) => each.name === input.name)?.total;
    if (share === undefined) return h('td', { class: 'heat' });
    const tip = explained(`${bareName(input)} has ${formatShare(share)} of the variation in ${name}.`);
    const text = h('span', inputs.length > MOST_NUMBERED ? { class: 'unseen' } : {}, String(Math.round(100 * share)));
    const level = share >= 0.6 ? 'high' : share < 0.005 ? 'none' : 'some';
    return withShare(h('td', { class: 'heat', 'data-level': level, ...tip }, text), share);
  });
}

function judged(row: JudgedOutput, title: Child, { inputs, scale }: Overview): HTMLElement[] {
  const { trust, doubt, winner, response, rows } = row;
  const units = new ErrorUnits(response, scale);
  const isBlind = trust === 'blind';
  const word = h(
    'span',
    { class: 'trust', ...explained(doubt ?? TRUST_MEANINGS[trust]) },
    icon(TRUST_ICONS[trust]),
    trust,
  );
  const best = h(
    'span',
    { class: 'winner', ...explained(`Best on ${countOf(rows, 'row')}: ${winner.label}`) },
    winner.label,
  );
  return [
    h('th', { scope: 'row' }, title, h('div', { class: 'standing' }, word, best)),
    isBlind
      ? h('td', { colspan: 2 }, 'unknown')
      : h(
          'td',
          { class: 'error', ...explained(`90% interval: ${units.interval(winner.interval)}`) },
          units.text(winner.estimate),
        ),
    ...(isBlind ? [] : [h('td', {}, formatQ2(winner.q2))]),
    ...strip(row, inputs),
  ];
}

/** A row for each output: how good its best model is, and a strip of what drives it. */
export function overviewTable(overview: Overview): HTMLElement {
  const { inputs, rows, selected, scale, open } = overview;
  const body = rows.map((row) => {
    const { name } = row;
    const title = open ? h('button', { class: 'link', 'data-key': `output ${name}` }, name) : h('strong', {}, name);
    const state = 'winner' in row ? 'done' : 'failure' in row ? 'failed' : 'waiting';
    const cells =
      'winner' in row
        ? judged(row, title, overview)
        : [
            h('th', { scope: 'row' }, title),
            h('td', { class: 'reason', colspan: inputs.length + 2 }, 'failure' in row ? row.failure : row.waiting),
          ];
    const attributes = { 'data-output': name, 'data-state': state, 'aria-current': name === selected };
    return h('tr', { ...attributes, onclick: open && (() => open(name)) }, ...cells);
  });
  const head = [
    h('th', { scope: 'col' }, 'Output'),
    h(
      'th',
      { scope: 'col', ...explained(EXPLANATIONS.estimate) },
      scale === 'typical' ? 'Typical error' : 'Squared error',
    ),
    h('th', { scope: 'col', ...explained(EXPLANATIONS.q2) }, 'Q²'),
    ...inputs.map((input) =>
      h('th', { scope: 'col', class: 'heat', ...explained(input.name) }, h('span', {}, bareName(input))),
    ),
  ];
  const attributes = { id: 'overview', 'aria-label': 'Every output', 'data-dense': inputs.length > MOST_NUMBERED };
  return h('table', attributes, h('thead', {}, h('tr', {}, ...head)), h('tbody', {}, ...body));
}
