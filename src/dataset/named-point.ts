import type { Variable } from './dataset';
import { readValue, whyUnread } from './spelling';
import { findName } from '../formats/names';
import { quoted, quotedList } from '../messages/plain-text';
import { inputError } from '../messages/problem';

/** A point given by names, as a dataset holds it. Without `defaults`, every input must be named. */
export function heldPoint(
  inputs: Variable[],
  given: Record<string, Parameters<typeof readValue>[1]>,
  defaults?: number[],
): number[] {
  const refuse = (message: string): never => {
    throw inputError('bad-point', message);
  };
  const names = inputs.map(({ name }) => name);
  const held = new Map<number, number>();
  for (const [name, value] of Object.entries(given)) {
    const j = findName(names, name);
    if (j < 0) refuse(`${quoted(name)} is not an input. The inputs are ${quotedList(names)}.`);
    if (held.has(j)) refuse(`${quoted(names[j])} is given twice.`);
    const number = readValue(inputs[j], value);
    if (Number.isNaN(number)) refuse(`${whyUnread(inputs[j], value)}.`);
    if (inputs[j].transform && number <= 0) refuse(`${quoted(names[j])} is ${number}, which has no logarithm.`);
    held.set(j, number);
  }
  const missing = names.filter((_, j) => !held.has(j));
  return names.map(
    (_, j) => held.get(j) ?? defaults?.[j] ?? refuse(`The point needs a value for ${quotedList(missing)}.`),
  );
}
