import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { studyNameFor, type ReadFile, type SourceFile } from '../formats/source';
import { inputError } from '../messages/problem';
import type { ReportAssets } from '../export/report-data';
import type { EstimateRequest } from '../session/queries';
import { withAbsolutePaths } from './absolute-paths';
import type { DataOptions } from './options';
import { onDisk, readSource } from './read-source';

/** A JavaScript program may pass anything. */
function isSourceFile(data: Partial<SourceFile> | undefined): boolean {
  return typeof data?.name === 'string' && (typeof data.content === 'string' || ArrayBuffer.isView(data.content));
}

/** A dataset with its study, and a reader for the files that the study names. */
export async function gatherFiles(
  data: string | SourceFile,
  options: DataOptions,
): Promise<{ request: EstimateRequest; readFile: ReadFile }> {
  if (typeof data !== 'string' && !isSourceFile(data))
    throw inputError('data', 'Give the table as a path, or as { name, content } with a string or a Uint8Array.');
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

/** A file that the build puts beside this bundle. */
export function bundled(name: string): string {
  return path.join(__dirname, name);
}

export function reportAssets(): ReportAssets {
  return { script: readFileSync(bundled('report.js'), 'utf8'), style: readFileSync(bundled('report.css'), 'utf8') };
}
