import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { studyNameFor, type ReadFile, type SourceFile } from '../formats/source';
import type { StudySettings } from '../study/types';
import type { ReportAssets } from '../export/report-data';
import type { EstimateRequest } from '../session/queries';
import type { DataOptions } from './options';
import { onDisk, readSource } from './read-source';

/** A dataset with its study, and a reader for the files that the study names. */
export async function gatherFiles(
  data: string | SourceFile,
  options: DataOptions,
): Promise<{ request: EstimateRequest; readFile: ReadFile }> {
  const beside = typeof data === 'string' && existsSync(studyNameFor(data)) ? studyNameFor(data) : undefined;
  const studyPath = options.study ?? beside;
  const folder = path.dirname(studyPath ?? '.');
  const given = Object.entries(withAbsolutePaths(options.settings ?? {})).filter(([, value]) => value !== undefined);
  return {
    request: {
      data: typeof data === 'string' ? await readSource(onDisk(data)) : data,
      study: studyPath === undefined ? undefined : await readSource(onDisk(studyPath)),
      overrides: Object.fromEntries(given),
    },
    readFile: async (written) => readSource(onDisk(resolveFrom(folder, written))),
  };
}

/** A study may come from Windows, so a backslash divides folders, unless a file really has one in its name. */
function resolveFrom(folder: string, written: string): string {
  const resolve = (file: string): string => (path.isAbsolute(file) ? file : path.join(folder, file));
  return resolve(existsSync(resolve(written)) ? written : written.replaceAll('\\', '/'));
}

/** Paths in settings are relative to the working folder, while those in a study are relative to the study. */
function withAbsolutePaths(settings: StudySettings): StudySettings {
  const { test, join, domain, byResponse } = settings;
  const absolute = (file: string): string => path.resolve(file);
  const withOwnFiles = <Part extends Pick<StudySettings, 'predictors'>>(part: Part): Part => {
    const predictors = part.predictors?.map((entry) =>
      entry.family === 'external'
        ? { ...entry, weights: absolute(entry.weights), residuals: absolute(entry.residuals) }
        : entry,
    );
    return predictors ? { ...part, predictors } : part;
  };
  return {
    ...withOwnFiles(settings),
    test: test && absolute(test),
    join: join?.map(absolute),
    domain: domain?.file ? { ...domain, file: absolute(domain.file) } : domain,
    byResponse: byResponse && Object.fromEntries(Object.entries(byResponse).map(([name, own]) => [name, withOwnFiles(own)])),
  };
}

/** A file that the build puts beside this bundle. */
export function bundled(name: string): string {
  return path.join(__dirname, name);
}

export function reportAssets(): ReportAssets {
  return { script: readFileSync(bundled('report.js'), 'utf8'), style: readFileSync(bundled('report.css'), 'utf8') };
}
