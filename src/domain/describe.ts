import type { ScaledInput } from '../dataset/scaling';
import { splitUnit } from '../formats/cells/units';
import { listed, terminalSafe } from '../messages/plain-text';
import type { Domain } from './domain';
import type { Ground, Region } from './region';

/** Names are spelt out up to this many characters. */
const ROOM = 40;

/** "a, b and c", or "a and 11 other inputs". */
export function namesOf(inputs: ScaledInput[], some: number[]): string {
  const names = some.map((j) => terminalSafe(splitUnit(inputs[j].name).bare));
  if (names.length < 3 || names.join(', ').length <= ROOM) return listed(names);
  return `${names[0]} and ${names.length - 1} other inputs`;
}

type Words = Pick<Domain, 'kind' | 'description' | 'reason'>;

/** What the region is, the user's own part in it included, and why it is not the box. */
export function describeRegion({ mixtures, blocks }: Region, { inputs, margins }: Ground): Words {
  const stated = (['bounds', 'distributions'] as const).flatMap((key) => {
    const own = margins.flatMap((margin, j) => (margin.stated === key ? [j] : []));
    return own.length === 0
      ? []
      : [own.length === inputs.length ? `your ${key}` : `your ${key} for ${namesOf(inputs, own)}`];
  });
  const sums = mixtures.map((tie) => `${namesOf(inputs, tie.inputs)} add up to ${tie.total}`);
  const links = blocks.map(({ inputs: own, shape }) =>
    shape === 'combinations'
      ? `only some combinations of ${namesOf(inputs, own)} occur`
      : `${namesOf(inputs, own)} ${shape === 'tie' ? 'are tied by a formula' : 'were not varied independently'}`,
  );
  const reason = `In the rows, ${[...sums, ...links].join('; ')}.`;
  const within = stated.length > 0 ? `, with ${listed(stated)}` : '';
  const where = listed(sums.map((text) => `where ${text}`));
  if (blocks.length > 0)
    return { kind: 'rows', description: `the region that the rows occupy${where && `, ${where}`}${within}`, reason };
  if (mixtures.length > 0) return { kind: 'simplex', description: `the mixtures ${where}${within}`, reason };
  const kind = margins.some((margin) => margin.stated === 'distributions') ? 'distributions' : 'box';
  if (margins.every((margin) => margin.stated)) return { kind, description: listed(stated) };
  return { kind, description: `the ${inputs.length > 1 ? 'box' : 'range'} that the rows span${within}` };
}

export function describeLikeRows({ blocks }: Region, { inputs }: Ground, isExhausted: boolean): Words {
  const linked = blocks.flatMap((block) => block.inputs);
  const reason = isExhausted
    ? 'Nearly every possible combination of the inputs has been run, so each is judged as if it had not.'
    : `In the rows, ${namesOf(inputs, linked)} depend on each other in a way that no outline follows.`;
  return { kind: 'like-rows', description: 'new points like the rows', reason };
}
