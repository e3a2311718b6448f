import { setTimeout as pause } from 'node:timers/promises';

/** A module that runs inside the extension host leaves its answer in this file of the workspace. */
export const ANSWER_FILE = 'answer.out';

/** Generous, since a wait ends as soon as its condition holds. */
export const PATIENCE_MS = 90_000;

/** Repeats `attempt` until it neither throws nor gives a falsy value. */
export async function until<T>(
  what: string,
  attempt: () => T | Promise<T>,
  patience = PATIENCE_MS,
): Promise<NonNullable<T>> {
  let cause: unknown;
  for (const deadline = Date.now() + patience; Date.now() < deadline; await pause(100)) {
    try {
      const value = await attempt();
      if (value) return value;
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Gave up waiting for ${what}`, { cause });
}
