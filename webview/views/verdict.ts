import { countOf, formatQ2 } from '../../src/messages/format-number';
import type { Result } from '../../src/verdict/result';
import type { RankedPredictor } from '../../src/selection/summaries';
import { type Child, h } from '../dom';
import type { Change } from '../logic/change';
import { EXPLANATIONS } from '../logic/explanations';
import { groupBy } from '../logic/ranking-groups';
import { type ErrorUnits, formatShare, modelLabel } from '../logic/units';
import { icon } from './icons';
import { explained } from './tooltip';

const DOMAINS: Record<Result['domain']['kind'], string> = {
  box: 'a box',
  hull: 'the convex hull of the rows',
  distributions: 'the given distributions',
  file: 'the sites of a file',
};

export function verdictView({ verdict: [answer, ...rest] }: Result): Child[] {
  const unbroken = (text: string): Child[] =>
    text.split(/(θ = \S+|Q² .*)/).map((part, index) => (index % 2 ? h('span', {}, part) : part));
  const sentences = answer
    .split(/(?<=\.) (?=[A-Z])/)
    .flatMap((text, index) => [index > 0 && ' ', h('span', {}, ...unbroken(text))]);
  return [h('p', { class: 'answer' }, ...sentences), ' ', rest.length > 0 && h('p', {}, rest.join(' '))];
}

export function changeView({ direction, movement, newWinner }: Change): HTMLElement {
  return h(
    'p',
    { id: 'change', class: 'with-icon', 'data-direction': direction, 'data-new-winner': newWinner !== undefined },
    icon(direction),
    h('span', {}, movement, newWinner && ' ', newWinner && h('strong', {}, newWinner)),
  );
}

/** What is predicted from what, which part of that is a guess, and which columns play no part. */
export function rolesView({ data, domain }: Result): Child[] {
  const { response, inputs, guessed, leftOut } = data;
  const [predicted, ...used] = [response, ...inputs].map(modelLabel);
  const guess = [guessed.response && 'response', guessed.inputs && 'inputs'].filter(Boolean).join(' and ');
  return [
    'Predicting ',
    h('strong', {}, predicted),
    ' from ',
    h('strong', {}, ...shortList(used, 80)),
    guess && ` (${guess} guessed)`,
    `, with ${countOf(data.rows, 'row')}`,
    domain.kind !== 'box' && `, over ${DOMAINS[domain.kind]}`,
    '.',
    ...[...groupBy(leftOut, (column) => column.reason)].flatMap(([reason, columns], index, { length }) => [
      index === 0 && ' Left out: ',
      ...shortList(
        columns.map(({ name }) => name),
        30,
      ),
      ` (${reason})${index + 1 < length ? '; ' : '.'}`,
    ]),
  ];
}

/** As many names as fit in about `room` characters; the others show on hover. */
function shortList(names: string[], room: number): Child[] {
  const fitting = names.filter((_, index) => index === 0 || names.slice(0, index + 1).join(', ').length <= room);
  const rest = names.slice(fitting.length);
  if (rest.length <= 1) return [names.join(', ')];
  return [`${fitting.join(', ')} and `, term(`${rest.length} more`, rest.join(', '))];
}

export function describeDomain({ domain }: Result): string {
  return `${DOMAINS[domain.kind]}, ${countOf(domain.sites, 'site')}`;
}

/** One predictor's figures in a line. */
export function predictorFacts(predictor: RankedPredictor, units: ErrorUnits): HTMLElement {
  const { estimate, interval, q2, noiseShare, testMse } = predictor;
  const facts = [
    `${units.name} ${units.text(estimate)} (90%: ${units.interval(interval)})`,
    term(`Q² ${formatQ2(q2)}`, EXPLANATIONS.q2),
    noiseShare !== undefined && term(`${formatShare(noiseShare)} noise`, EXPLANATIONS.noise),
    testMse !== undefined && term(`on the test file ${units.text(testMse)}`, EXPLANATIONS.testMse),
  ].filter(Boolean);
  return h('p', { class: 'muted' }, ...facts.flatMap((fact, index) => [index > 0 && ' · ', fact]));
}

function term(text: string, explanation: string): HTMLElement {
  return h('span', { class: 'term', tabindex: 0, 'data-key': explanation, ...explained(explanation) }, text);
}
