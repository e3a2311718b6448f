import { inspectData, type Inspection } from '../dataset/load';
import type { SourceFile } from '../formats/source';
import { loadStudy } from '../study/load';
import { gatherFiles } from './files';
import type { DataOptions } from './options';

/** How a table is read, before any row is dropped: what `ise-lens inspect --json` prints. */
export async function inspect(data: string | SourceFile, options: DataOptions = {}): Promise<Inspection> {
  const { request, readFile } = await gatherFiles(data, options);
  return inspectData(request.data, await loadStudy(request.study, request.overrides), readFile);
}
