import { bareName } from '../dataset/bare-name';
import type { Variable } from '../dataset/dataset';
import { formatShare } from '../messages/format-number';
import { listed } from '../messages/plain-text';
import { clamp } from '../numerics/vectors';
import type { Result } from '../verdict/result';
import type { Importance } from './explanation-views';
import { IDLE_SHARE } from './shares';
import type { Shares } from './sobol-shares';

/** A smaller share of a pair is within the error of the integration. */
const LEAST_PAIR = 0.005;
const MOST_PAIRS = 6;
const NOTABLE = 0.05;
/** Beyond this, what the predictor misses could overturn the order of the inputs. */
const POOR = 0.3;

/** Shares by name, and in words. */
export function importanceFrom(
  { alone, total, pairs, resolved }: Shares & { resolved: number },
  method: Importance['method'],
  { data: { inputs: variables, response }, trust }: Result,
  q2: number,
): Importance {
  const names = variables.map(({ name }) => name);
  const found = {
    method,
    inputs: names.map((name, j) => ({ name, alone: alone[j], total: total[j] })).sort((a, b) => b.total - a.total),
    pairs: pairs
      .filter(({ share }) => share >= LEAST_PAIR)
      .sort((a, b) => b.share - a.share)
      .slice(0, MOST_PAIRS)
      .map(({ inputs: [j, k], share }) => ({ names: [names[j], names[k]] as [string, string], share })),
    idle: names.filter((_, j) => total[j] < IDLE_SHARE),
    unexplained: clamp(1 - q2, 0, 1),
  };
  const caveats = [
    trust === 'blind' &&
      'These rows cannot show every effect, so an input may matter in ways that the model cannot see.',
    method === 'shapley' &&
      'The inputs depend on each other in this region, so the shares are Shapley effects: inputs that move together split their credit.',
    resolved < 0.8 &&
      `The shares are rough: they rest on the smooth ${formatShare(resolved)} of the model's variation.`,
  ];
  return {
    ...found,
    sentences: [...findings(found, response, variables, trust === 'blind'), ...caveats].filter(
      (text) => text !== false,
    ),
  };
}

function findings(
  { method, inputs, pairs, idle, unexplained }: Omit<Importance, 'sentences'>,
  response: Variable,
  variables: Variable[],
  isBlind: boolean,
): (string | false)[] {
  const bare = (name: string): string => bareName(variables.find((each) => each.name === name) ?? { name });
  const subject = response.transform ? `the logarithm of ${bareName(response)}` : bareName(response);
  if (idle.length === inputs.length)
    return [`The model predicts the same value everywhere, so it says nothing about what drives ${subject}.`];
  const [first, ...others] = inputs;
  const next = others.slice(0, 2).filter(({ total }) => total >= NOTABLE);
  const following = listed(next.map(({ name, total }) => `${bare(name)} (${formatShare(total)})`));
  const pair = pairs.find(({ share }) => share >= NOTABLE);
  const idlers = listed(idle.map(bare), 'and', 8);
  const isPoor = unexplained > POOR;
  return [
    `What matters most for ${subject} is ${bare(first.name)}, with ${formatShare(first.total)} of the model's variation${following && `, then ${following}`}.`,
    pair !== undefined &&
      `${listed(pair.names.map(bare))} act together: ${formatShare(pair.share)} belongs to neither alone${method === 'sobol' ? ', and counts in the total of both' : ''}.`,
    idle.length > 0 && idleSentence(idlers, idle.length, method, isPoor || isBlind),
    !isBlind &&
      (isPoor
        ? `The model leaves ${formatShare(unexplained)} of the response's variation unexplained, so read these shares as hints.`
        : `The model leaves ${formatShare(unexplained)} unexplained${unexplained >= 0.01 ? ', so a share smaller than that may not be real' : ''}.`),
  ];
}

/** An input that follows from others may matter in truth, though the model can do without it. */
function idleSentence(names: string, count: number, method: Importance['method'], isPoor: boolean): string {
  if (isPoor) return `The model finds no effect of ${names}.`;
  if (method === 'shapley') return `Given the other inputs, the model has no need of ${names}.`;
  return `${names} ${count > 1 ? 'do' : 'does'} next to nothing.`;
}
