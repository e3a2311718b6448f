import path from 'node:path';
import type { StudySettings } from '../study/types';

/** Where settings name files. `*` stands for every entry of a list or an object. */
const PATH_KEYS = [
  'test',
  'join.*',
  'domain.file',
  ...['predictors.*', 'byResponse.*.predictors.*'].flatMap((entry) => [`${entry}.weights`, `${entry}.residuals`]),
].map((keys) => keys.split('.'));

/** Settings are not checked yet, so whatever has another shape is left for the schema to name. */
function resolvedAt(value: unknown, [key, ...deeper]: string[]): unknown {
  if (key === undefined) return typeof value === 'string' && value !== '' ? path.resolve(value) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return key === '*' ? value.map((entry) => resolvedAt(entry, deeper)) : value;
  return Object.fromEntries(
    Object.entries(value).map(([name, part]) => [name, key === '*' || key === name ? resolvedAt(part, deeper) : part]),
  );
}

/** Paths in settings are relative to the working folder, while those in a study are relative to the study. */
export function withAbsolutePaths(settings: StudySettings): StudySettings {
  return PATH_KEYS.reduce<unknown>(resolvedAt, settings) as StudySettings;
}
