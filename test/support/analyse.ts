import { inputError } from '../../src/messages/problem';
import type { StudySettings } from '../../src/study/types';
import { taskNamed, type RunTask } from '../../src/session/tasks';
import { analyse, type Services } from '../../src/session/analysis';
import { WorkCache } from '../../src/session/work-cache';

/** The thread pool's twin, on this thread. */
export const runInline: RunTask = async (name, input) => taskNamed(name).perform(input) as never;

/** The whole pipeline on a table's text. `files` are those that the study names. */
export function analyseText(
  text: string,
  settings: StudySettings = {},
  files: Record<string, string> = {},
  services: Partial<Services> = {},
) {
  const readFile = async (name: string) => {
    if (!(name in files)) throw inputError('unreadable-file', 'There is no such file.', { file: name });
    return { name, content: files[name] };
  };
  const request = { data: { name: 'runs.csv', content: text }, overrides: settings };
  return analyse(request, { run: runInline, threads: 1, cache: new WorkCache(), readFile, ...services });
}

export async function resultOf(...args: Parameters<typeof analyseText>) {
  return (await analyseText(...args)).snapshot.result;
}

export function unitCube(dimension: number): StudySettings {
  return { domain: { bounds: Object.fromEntries(Array.from({ length: dimension }, (_, j) => [`x${j + 1}`, [0, 1]])) } };
}
