import { expect, it, vi } from 'vitest';
import type { Progress } from '../../src/selection/summaries';
import { withHeartbeat } from '../../src/workers/heartbeat';

it('progress rises in every second of silence, never falls, and stops with the work', async () => {
  vi.useFakeTimers();
  const seen: Progress[] = [];
  const eachSecond: number[] = [];
  await withHeartbeat(
    (progress) => seen.push(progress),
    async (report) => {
      report!({ fraction: 0.5, message: 'Fitting' });
      for (let second = 0; second < 5; second++) {
        await vi.advanceTimersByTimeAsync(1000);
        eachSecond.push(seen.at(-1)!.fraction);
        report!({ fraction: 0.5, message: 'Scoring' });
      }
    },
  );
  eachSecond.forEach((fraction, k) => expect(fraction).toBeGreaterThan(eachSecond[k - 1] ?? 0.5));
  const fractions = seen.map(({ fraction }) => fraction);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(seen.at(-1)).toMatchObject({ message: 'Scoring', fraction: expect.closeTo(0.51, 1) });
  expect(vi.getTimerCount()).toBe(0);
  vi.useRealTimers();
});
