import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import type { SourceFile } from '../formats/source';
import { taskNamed, type RunTask } from './tasks';

export function checksumOf({ content }: SourceFile): string {
  return createHash('sha256').update(content).digest('hex');
}

type Store = LRUCache<string, { value: unknown }>;

function storeOf(budget: number): Store {
  // The newest value is kept even if it alone is over the budget.
  return new LRUCache({
    maxSize: budget,
    sizeCalculation: ({ value }, key) => Math.min(2 * key.length + bytesOf(value), budget),
  });
}

/** Work that an edit did not touch, found again by the content of its inputs. It changes the time taken, never a result. */
export class WorkCache {
  private readonly results = storeOf(32 * 2 ** 20);
  private readonly files = storeOf(64 * 2 ** 20);

  remembering(run: RunTask): RunTask {
    return (name, input) => {
      if (!taskNamed(name).isKeyed) return run(name, input);
      const content = JSON.stringify(input, (_, value: { key?: string } | null) => value?.key ?? value);
      return recall(this.results, name + checksumOf({ name, content }), () => run(name, input));
    };
  }

  /** What `read` makes of a file; `how` must hold all else that the outcome depends on. */
  reading<Value>(file: SourceFile, how: unknown, read: () => Promise<Value>): Promise<Value> {
    return recall(this.files, JSON.stringify([file.name, checksumOf(file), how]), read);
  }
}

async function recall<Value>(store: Store, key: string, compute: () => Promise<Value>): Promise<Value> {
  const kept = store.get(key) ?? { value: await compute() };
  store.set(key, kept);
  return kept.value as Value;
}

function bytesOf(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength + 200;
  if (typeof value !== 'object' || !value) return 8;
  return Object.values(value).reduce<number>((total, part) => total + bytesOf(part), 64);
}
