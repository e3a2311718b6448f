export type KeyPath = (string | number)[];

/** What is wrong at a key. The message follows the key's name. */
export interface Fault {
  path: KeyPath;
  message: string;
}

export function* rangeConflicts(low: number, high: number, path: KeyPath): Generator<Fault> {
  if (low >= high) yield { path, message: `must have its low end below its high end, not ${low} and ${high}.` };
}
