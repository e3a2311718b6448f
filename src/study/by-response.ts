import { findName } from '../formats/names';
import type { ModelSettings, StudySettings } from './types';

// Pages import this file too.

/** The key of `byResponse` that names this output. A study may name a column without its unit. */
function ownKey({ byResponse = {} }: StudySettings, response: string, columns: string[]): string | undefined {
  return Object.keys(byResponse).find((name) => columns[findName(columns, name)] === response);
}

/** The study while `response` is judged. A search of its own also replaces the predictors that the study lists. */
export function settingsFor<Settings extends StudySettings>(
  study: Settings,
  response: string,
  columns: string[],
): Settings {
  const key = ownKey(study, response, columns);
  const own: ModelSettings | undefined = key === undefined ? undefined : study.byResponse?.[key];
  return own ? { ...study, ...(own.search && { predictors: undefined }), ...own } : study;
}

/** The outputs that a study judges together, in the table's order: those that it lists, or else all. */
export function judgedAmong(outputs: string[], { responses }: StudySettings): string[] {
  if (!Array.isArray(responses)) return outputs;
  const listed = responses.map((name) => findName(outputs, name));
  return outputs.filter((_, index) => listed.includes(index));
}
