import { exportCode } from '../export/code';
import type { Language } from '../export/languages';
import { modelOf } from './actions';
import type { Analysis } from './analysis';
import type { RunTask } from './tasks';

/** One source file whose `predict` gives every response, each by its winner. */
export async function codeForAll(analyses: Analysis[], language: Language, run: RunTask): Promise<string> {
  return exportCode(await Promise.all(analyses.map((each) => modelOf(each, each.selection.ranked[0], run))), language);
}
