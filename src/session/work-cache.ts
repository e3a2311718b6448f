import { createHash } from 'node:crypto';
import type { SourceFile } from '../formats/source';
import { BoundedCache } from '../numerics/bounded-cache';
import type { RunTask, TaskName, TaskOutput } from '../selection/tasks';

/** The tasks whose large inputs all carry a key. */
const REMEMBERED: TaskName[] = [
  'fit',
  'likelihood',
  'refitInFolds',
  'thetaByLoo',
  'thetaByCoverage',
  'assumedJitter',
  'score',
  'testError',
];

export function checksumOf({ content }: SourceFile): string {
  return createHash('sha256').update(content).digest('hex');
}

/** Work that an edit did not touch, found again by the content of its inputs. It changes the time taken, never a result. */
export class WorkCache {
  private readonly results = new BoundedCache<unknown>(16 * 2 ** 20);
  private readonly files = new BoundedCache<unknown>(64 * 2 ** 20);

  remembering(run: RunTask): RunTask {
    return async (name, input) => {
      if (!REMEMBERED.includes(name)) return run(name, input);
      const key = name + JSON.stringify(input, (_, value: { key?: string } | null) => value?.key ?? value);
      return this.recall(this.results, key, () => run(name, input)) as Promise<TaskOutput<typeof name>>;
    };
  }

  /** What `read` makes of a file; `how` must hold all else that the outcome depends on. */
  reading<Value>(file: SourceFile, how: unknown, read: () => Promise<Value>): Promise<Value> {
    return this.recall(this.files, JSON.stringify([file.name, checksumOf(file), how]), read) as Promise<Value>;
  }

  private async recall(cache: BoundedCache<unknown>, key: string, compute: () => Promise<unknown>): Promise<unknown> {
    const kept = cache.get(key);
    if (kept !== undefined) return kept;
    const value = await compute();
    return cache.set(key, value, 2 * key.length + bytesOf(value));
  }
}

/** Typed arrays are all that is large in a result. */
function bytesOf(value: unknown): number {
  const parts: unknown[] = typeof value === 'object' && value ? Object.values(value) : [];
  return parts.reduce<number>((total, part) => total + (ArrayBuffer.isView(part) ? part.byteLength + 200 : 100), 200);
}
