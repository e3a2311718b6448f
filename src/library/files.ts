import { existsSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../messages/limits';
import { inputError } from '../messages/problem';
import { studyNameFor, type ReadFile, type SourceFile } from '../formats/source';
import type { StudySettings } from '../study/types';
import type { ReportAssets } from '../export/report-data';
import type { EstimateRequest } from '../session/queries';
import type { DataOptions } from './options';

const CAUSES: Record<string, string> = {
  ENOENT: 'There is no such file or folder.',
  ENOTDIR: 'There is no such folder.',
  EISDIR: 'This is a folder, not a file.',
  EACCES: 'Permission was denied.',
  EPERM: 'Permission was denied.',
  ENOSPC: 'The disk is full.',
};

export function describeFileError(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

export function readSource(file: string): SourceFile {
  try {
    const { size } = statSync(file);
    if (size <= LIMITS.fileBytes) return { name: file, content: readFileSync(file) };
  } catch (error) {
    throw inputError('unreadable-file', describeFileError(error), { file });
  }
  throw inputError(
    'file-too-large',
    `The file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB. Keep only the rows and columns that are needed.`,
    { file },
  );
}

/** A dataset with its study, and a reader for the files that the study names. */
export function gatherFiles(
  data: string | SourceFile,
  options: DataOptions,
): { request: EstimateRequest; readFile: ReadFile } {
  const beside = typeof data === 'string' && existsSync(studyNameFor(data)) ? studyNameFor(data) : undefined;
  const studyPath = options.study ?? beside;
  const folder = path.dirname(studyPath ?? '.');
  const given = Object.entries(withAbsolutePaths(options.settings ?? {})).filter(([, value]) => value !== undefined);
  return {
    request: {
      data: typeof data === 'string' ? readSource(data) : data,
      study: studyPath === undefined ? undefined : readSource(studyPath),
      overrides: Object.fromEntries(given),
    },
    readFile: async (file) => readSource(path.isAbsolute(file) ? file : path.join(folder, file)),
  };
}

/** Paths in settings are relative to the working folder, while those in a study are relative to the study. */
function withAbsolutePaths(settings: StudySettings): StudySettings {
  const { test, join, domain, predictors } = settings;
  const absolute = (file: string): string => path.resolve(file);
  return {
    ...settings,
    test: test && absolute(test),
    join: join?.map(absolute),
    domain: domain?.file ? { ...domain, file: absolute(domain.file) } : domain,
    predictors: predictors?.map((entry) =>
      entry.family === 'external'
        ? { ...entry, weights: absolute(entry.weights), residuals: absolute(entry.residuals) }
        : entry,
    ),
  };
}

/** A file that the build puts beside this bundle. */
export function bundled(name: string): string {
  return path.join(__dirname, name);
}

export function reportAssets(): ReportAssets {
  return { script: readFileSync(bundled('report.js'), 'utf8'), style: readFileSync(bundled('report.css'), 'utf8') };
}
