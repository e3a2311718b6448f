import { createHash } from 'node:crypto';

/** Large data with a hash of its content, under which work on it is remembered. */
export type Keyed<T> = T & { key: string };

export function keyed<T extends object>(value: T, ...content: Float64Array[]): Keyed<T> {
  const hash = createHash('sha256');
  for (const part of content) hash.update(`${part.length}:`).update(part);
  return { ...value, key: hash.digest('base64').slice(0, 24) };
}

/** A copy that threads share, instead of each message cloning it. */
export function shared(values: Float64Array): Float64Array {
  const copy = new Float64Array(new SharedArrayBuffer(values.byteLength));
  copy.set(values);
  return copy;
}
