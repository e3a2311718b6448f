import type { Importance } from '../../src/insight/explanation-views';
import { formatShare } from '../../src/messages/format-number';
import type { Result } from '../../src/verdict/result';
import { type Child, h } from '../dom';
import { bareName } from '../logic/units';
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

function sharesTable({ method, inputs, pairs, idle, unexplained }: Importance, result: Result): HTMLElement {
  const [isSobol, isBlind] = [method === 'sobol', result.trust === 'blind'];
  const bare = (name: string): string => bareName(result.data.inputs.find((each) => each.name === name) ?? { name });
  const row = (attributes: Record<string, string | boolean>, name: Child, ...cells: Child[]): HTMLElement =>
    h('tr', attributes, h('th', { scope: 'row' }, name), ...cells);
  const inputRows = (areIdle: boolean): HTMLElement[] =>
    inputs
      .filter(({ name }) => idle.includes(name) === areIdle)
      .map(({ name, alone, total }) =>
        row(
          { 'data-input': name, 'data-idle': areIdle },
          bare(name),
          isSobol ? bars(['alone', alone], ['shared', total - alone]) : bars(['alone', total]),
          isSobol && figure(alone),
          figure(total),
        ),
      );
  const pairRows = pairs.map(({ names, share }) =>
    row({}, names.map(bare).join(' × '), bars(['shared', share]), isSobol && figure(), figure(share)),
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
  const group = (title: string, rows: HTMLElement[]): Child =>
    rows.length > 0 &&
    h('tbody', {}, h('tr', {}, h('th', { scope: 'rowgroup', colspan: isSobol ? 4 : 3 }, title)), ...rows);
  return h(
    'table',
    { id: 'shares', 'aria-label': "Each input's share of the variation" },
    h('thead', {}, h('tr', {}, ...head, isSobol && heading('Alone', MEANINGS.alone, 'alone'), totals)),
    h('tbody', {}, ...inputRows(false)),
    h('tbody', {}, missed),
    group('Pairs that act together', pairRows),
    group('Next to no effect on the model', inputRows(true)),
  );
}

/** The findings in words, then the bars. What the model leaves unexplained is a bar among them, on the same scale. */
export function sharesView(importance: Importance, result: Result): Child[] {
  const [first, ...later] = importance.sentences;
  return [
    h('p', { class: 'finding' }, first),
    sharesTable(importance, result),
    h('p', { id: 'shares-reading' }, later.join(' ')),
  ];
}
