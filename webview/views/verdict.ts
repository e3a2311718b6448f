import { formatNumber, formatQ2 } from '../../src/messages/format-number';
import type { Result } from '../../src/verdict/result';
import type { RankedPredictor } from '../../src/selection/summaries';
import { type Child, h } from '../dom';
import type { Change } from '../logic/change';
import { EXPLANATIONS, TRUST_MEANINGS } from '../logic/explanations';
import { type ErrorUnits, wholePercent } from '../logic/units';
import { icon } from './icons';
import { explained } from './tooltip';

export const TRUST_ICONS = { sound: 'sound', doubtful: 'warning', blind: 'blind' } as const;

/** The answer, then the sentences that qualify it. A page that is short of room folds those behind `more`. */
export function verdictView({ verdict, trust }: Result, more?: HTMLElement): Child[] {
  const [answer, second, ...later] = verdict;
  return [
    h(
      'p',
      { class: 'answer with-icon', 'data-trust': trust },
      h('span', explained(TRUST_MEANINGS[trust]), icon(TRUST_ICONS[trust])),
      h('span', {}, ...withFigures(answer, 'span')),
    ),
    ' ',
    h(
      'p',
      {},
      h('span', { class: 'second' }, ...(trust === 'doubtful' ? withFigures(second, 'strong') : [second]), ' '),
      later.length > 0 && h('span', { class: 'later' }, later.join(' '), ' '),
      more,
    ),
  ];
}

/** A sentence with each figure in an element, so that it can stand out and is not broken across lines. */
function withFigures(sentence: string, tag: 'span' | 'strong'): Child[] {
  return sentence
    .split(/(Q² (?:> )?\S+|±\S+(?: [^\s(]+(?= \())?)/)
    .map((part, index) => (index % 2 ? h(tag, {}, part) : part));
}

export function learntView(sentences: string[]): HTMLElement[] {
  return [h('h2', {}, 'What was learnt'), h('ul', {}, ...sentences.map((sentence) => h('li', {}, sentence)))];
}

export function changeView({ direction, movement, newWinner }: Change): HTMLElement {
  return h(
    'p',
    { id: 'change', class: 'with-icon', 'data-direction': direction, 'data-new-winner': newWinner !== undefined },
    icon(direction),
    h('span', {}, movement, newWinner && ' ', newWinner && h('strong', {}, newWinner)),
  );
}

/** One predictor's figures in a line. */
export function predictorFacts(predictor: RankedPredictor, units: ErrorUnits): HTMLElement {
  const { details, members, estimate, interval, q2, stable, noiseShare, testMse, jitter } = predictor;
  const facts = [
    term(`${units.name} ${units.text(estimate)} (${units.interval(interval)})`, EXPLANATIONS.estimate),
    units.hasShare && term(`${units.share(estimate)} of the range`, EXPLANATIONS.share),
    term(`Q² ${formatQ2(q2)}`, EXPLANATIONS.q2),
    term(`stable estimate ${units.number(stable)}`, EXPLANATIONS.stable),
    noiseShare !== undefined && term(`${wholePercent(noiseShare)} scatter`, EXPLANATIONS.noise),
    testMse !== undefined && term(`${units.text(testMse)} on the test file`, EXPLANATIONS.testMse),
    jitter !== undefined && term(`jitter ${formatNumber(jitter, 2)}`, EXPLANATIONS.jitter),
  ].filter(Boolean);
  return h(
    'p',
    { class: 'muted' },
    details && !members && h('div', {}, details),
    ...facts.flatMap((fact, index) => [index > 0 && ' · ', fact]),
  );
}

/** What a blend is made of. With `select`, each member leads to its own row. */
export function membersView({ members }: RankedPredictor, select?: (id: string) => void): Child {
  const items = members?.map(({ id, label, details, weight }) => {
    const link = { class: 'link', 'data-key': `member ${id}`, onclick: () => select?.(id) };
    const name = select ? h('button', link, label) : label;
    return h(
      'li',
      {},
      h('span', {}, wholePercent(weight)),
      h('span', {}, name, details && h('div', { class: 'note' }, details)),
    );
  });
  return items && h('ul', { class: 'members', 'aria-label': 'Members' }, ...items);
}

function term(text: string, explanation: string): HTMLElement {
  return h('span', { class: 'term', tabindex: 0, 'data-key': explanation, ...explained(explanation) }, text);
}
