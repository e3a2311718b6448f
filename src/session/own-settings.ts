import type { Dataset } from '../dataset/dataset';
import { loadDataset } from '../dataset/load';
import { findName } from '../formats/names';
import type { ReadFile, SourceFile } from '../formats/source';
import { quoted, quotedList } from '../messages/plain-text';
import { inputError } from '../messages/problem';
import { settingsFor } from '../study/by-response';
import type { Study } from '../study/types';
import type { EstimateRequest } from './queries';

/** The dataset, and the study with its response's own keys laid over it. */
export async function loadForResponse(
  request: EstimateRequest,
  written: Study,
  readFile: ReadFile,
): Promise<{ study: Study; dataset: Dataset }> {
  const dataset = await loadDataset(request.data, written, readFile);
  const columns = dataset.columns.map(({ name }) => name);
  const unknown = Object.keys(written.byResponse ?? {}).find((name) => findName(columns, name) < 0);
  if (unknown !== undefined) {
    const message = `"byResponse" names ${quoted(unknown)}, which is not a column. The outputs are ${quotedList(dataset.outputs)}.`;
    throw inputError('unknown-column', message, { file: (request.study ?? request.data).name });
  }
  const study = settingsFor(written, dataset.response.name, columns);
  // Less is guessed about a table when predictors are listed.
  const isSame = study.predictors === written.predictors;
  return { study, dataset: isSame ? dataset : await loadDataset(request.data, study, readFile) };
}

/** Reads each file once, so that every response is judged on the same content. */
export function readingOnce(readFile: ReadFile): ReadFile {
  const files = new Map<string, Promise<SourceFile>>();
  return (path) => {
    const file = files.get(path) ?? readFile(path);
    files.set(path, file);
    return file;
  };
}
