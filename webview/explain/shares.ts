import type { Importance } from '../../src/insight/explanation-views';
import { formatShare } from '../../src/messages/format-number';
import { type Child, h } from '../dom';
import { explained } from '../views/tooltip';

const MEANINGS = {
  alone: 'The share of the variation in the predictions, over the region, that this input explains by itself.',
  sobol: 'Its share alone, plus all that it shares with other inputs. So the totals may add up to more than 100%.',
  shapley: 'Its fair part of the variation, averaged over every order in which the inputs could become known.',
  unexplained: "1 − Q²: the share of the response's variation that the model misses. It could belong to any input.",
};

/** An element whose style sheet reads `--share`. A page's policy forbids the style attribute, but not this. */
export function withShare(element: HTMLElement, share: number): HTMLElement {
  element.style.setProperty('--share', share.toFixed(4));
  return element;
}

function bars(...parts: [kind: string, share: number][]): HTMLElement {
  const drawn = parts.map(([kind, share]) => withShare(h('span', { class: kind }), share));
  return h('td', { class: 'bars', 'aria-hidden': true }, h('div', {}, ...drawn));
}

function figure(share?: number): HTMLElement {
  return h('td', {}, share !== undefined && formatShare(share));
}

function heading(text: string, meaning: string, swatch: string): HTMLElement {
  return h('th', { scope: 'col', tabindex: 0, ...explained(meaning) }, h('i', { class: swatch }), text);
}

function sharesTable({ method, inputs, pairs, idle, unexplained }: Importance, isBlind: boolean): HTMLElement {
  const isSobol = method === 'sobol';
  const row = (attributes: Record<string, string | boolean>, name: Child, ...cells: Child[]): HTMLElement =>
    h('tr', attributes, h('th', { scope: 'row' }, name), ...cells);
  const inputRows = inputs.map(({ name, alone, total }) =>
    row(
      { 'data-input': name, 'data-idle': idle.includes(name) },
      name,
      isSobol ? bars(['alone', alone], ['shared', total - alone]) : bars(['alone', total]),
      isSobol && figure(alone),
      figure(total),
    ),
  );
  const pairRows = pairs.map(({ names, share }) =>
    row({ class: 'pair' }, names.join(' × '), bars(['shared', share]), isSobol && figure(), figure(share)),
  );
  const missed = row(
    { id: 'unexplained' },
    h('span', { class: 'term', tabindex: 0, ...explained(MEANINGS.unexplained) }, 'Unexplained'),
    bars(['missed', isBlind ? 0 : unexplained]),
    isSobol && figure(),
    isBlind ? h('td', {}, 'unknown') : figure(unexplained),
  );
  const totals = isSobol ? heading('Total', MEANINGS.sobol, 'shared') : heading('Share', MEANINGS.shapley, 'alone');
  const head = [h('th', { scope: 'col' }, 'Input'), h('td', { 'aria-hidden': true })];
  const title = h('tr', {}, h('th', { scope: 'rowgroup', colspan: isSobol ? 4 : 3 }, 'Pairs that act together'));
  return h(
    'table',
    { id: 'shares', 'aria-label': "Each input's share of the variation" },
    h('thead', {}, h('tr', {}, ...head, isSobol && heading('Alone', MEANINGS.alone, 'alone'), totals)),
    h('tbody', {}, ...inputRows),
    h('tbody', {}, missed),
    pairs.length > 0 && h('tbody', { class: 'pairs' }, title, ...pairRows),
  );
}

/** The findings in words, then the bars. What the model leaves unexplained is a bar among them, on the same scale. */
export function sharesView(importance: Importance, isBlind: boolean): Child[] {
  const [first, ...later] = importance.sentences;
  return [
    h('p', { class: 'finding' }, first),
    sharesTable(importance, isBlind),
    h('p', { id: 'shares-reading' }, later.join(' ')),
  ];
}
