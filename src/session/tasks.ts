import { INSIGHT_TASKS } from '../insight/tasks';
import type { Runner, Task } from '../numerics/task';
import { SELECTION_TASKS } from '../selection/tasks';

/** All the heavy work. */
const TASKS = { ...SELECTION_TASKS, ...INSIGHT_TASKS };

export type RunTask = Runner<typeof TASKS>;
export type TaskName = keyof typeof TASKS;

/** A task as those who only carry it see it. */
export function taskNamed(name: TaskName): Task<unknown, unknown> {
  return TASKS[name];
}
