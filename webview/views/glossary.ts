import { type Child, h } from '../dom';
import { ESTIMATOR_LABELS, ESTIMATOR_ORDER, EXPLANATIONS, TRUST_MEANINGS } from '../logic/explanations';

export function definitions(entries: [string, Child][]): HTMLElement {
  return h('dl', {}, ...entries.flatMap(([name, meaning]) => [h('dt', {}, name), h('dd', {}, meaning)]));
}

/** The terms of the verdict and the ranking, in the order in which a reader meets them. */
export function glossary(): HTMLElement {
  return definitions([
    ['Sound', TRUST_MEANINGS.sound],
    ['Doubtful', TRUST_MEANINGS.doubtful],
    ['Blind', TRUST_MEANINGS.blind],
    ['Typical error', `${EXPLANATIONS.estimate} ${EXPLANATIONS.scale}`],
    ['Region', EXPLANATIONS.region],
    ['Q²', EXPLANATIONS.q2],
    ['Kriging, θ', EXPLANATIONS.kriging],
    ['Blend', EXPLANATIONS.blend],
    ['Tied', EXPLANATIONS.tied],
    ...ESTIMATOR_ORDER.toSorted((a, b) => Number(a === 'stable') - Number(b === 'stable')).map(
      (name): [string, string] => [ESTIMATOR_LABELS[name], EXPLANATIONS[name]],
    ),
    ['Test', EXPLANATIONS.testMse],
  ]);
}
