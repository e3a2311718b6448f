import * as vscode from 'vscode';
import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { readSource } from '../../library/read-source';
import { quoted } from '../../messages/plain-text';
import { baseName, inEditor, resolveFromStudy, statOf, studyUriFor } from '../files';
import type { Datasets } from '../live/datasets';
import type { EngineHost } from '../live/engine-host';
import { REPLIES, toolReply, type ToolInput, type ToolName } from './replies';

/** A table of the workspace, or one that the user has opened in ISE Lens. A model may name any path, and gets no other. */
async function findTable(written: string, datasets: Datasets): Promise<vscode.Uri> {
  const folders = vscode.workspace.workspaceFolders ?? [];
  const slashed = written.replaceAll('\\', '/');
  const candidates = path.isAbsolute(written)
    ? [
        vscode.Uri.file(path.normalize(written)),
        ...folders.map(({ uri }) => uri.with({ path: path.posix.normalize(slashed) })),
      ]
    : folders.flatMap(({ uri, name }) =>
        // With several folders, VS Code puts a folder's name before a relative path.
        [slashed, ...(slashed.startsWith(`${name}/`) ? [slashed.slice(name.length + 1)] : [])].map((relative) =>
          vscode.Uri.joinPath(uri, relative),
        ),
      );
  for (const uri of candidates)
    if ((vscode.workspace.getWorkspaceFolder(uri) ?? datasets.get(uri)) && (await statOf(uri))) return uri;
  const open = datasets.all.filter(({ uri }) => baseName(uri) === written);
  if (open.length === 1) return open[0].uri;
  throw new Error(`There is no table ${quoted(written)} in this workspace. Give its path from the workspace's folder.`);
}

/** Estimates as the panel would, with unsaved text and settings, but opens nothing and writes nothing. */
async function invoke(
  tool: ToolName,
  input: ToolInput,
  { datasets, host: { engine } }: { datasets: Datasets; host: EngineHost },
  signal: AbortSignal,
): Promise<string> {
  const uri = await findTable(String(input.table), datasets);
  const studyUri = studyUriFor(uri);
  const { response, inputs } = input;
  const request = {
    data: await readSource(inEditor(uri)),
    study: studyUri && (await statOf(studyUri)) ? await readSource(inEditor(studyUri)) : undefined,
    overrides: { ...datasets.kept.choicesOf(uri).overrides, ...(response && { response }), ...(inputs && { inputs }) },
  };
  const key = randomUUID();
  try {
    const { result } = await engine.estimate(key, request, {
      signal,
      readFile: (file) => readSource(inEditor(resolveFromStudy(studyUri ?? uri, file), file)),
    });
    return await toolReply(tool, { result, ask: (name, question) => engine.ask(key, name, question, signal) }, input);
  } finally {
    engine.forget(key);
  }
}

function toolOf(tool: ToolName, datasets: Datasets, host: EngineHost): vscode.LanguageModelTool<ToolInput> {
  return {
    prepareInvocation: ({ input }) => ({ invocationMessage: `Asking ISE Lens about ${quoted(String(input.table))}` }),
    async invoke({ input }, token) {
      const controller = new AbortController();
      const cancel = (): void => controller.abort(new vscode.CancellationError());
      const listener = token.onCancellationRequested(cancel);
      if (token.isCancellationRequested) cancel();
      try {
        const text = await invoke(tool, input, { datasets, host }, controller.signal);
        return new vscode.LanguageModelToolResult([new vscode.LanguageModelTextPart(text)]);
      } finally {
        listener.dispose();
      }
    },
  };
}

/** Editors built from VS Code may lack this API, or have a stub that throws. They lose the tools and nothing else. */
export function registerChatTools(
  datasets: Datasets,
  host: EngineHost,
  api: Partial<Pick<typeof vscode.lm, 'registerTool'>> | undefined,
): vscode.Disposable {
  const registered: vscode.Disposable[] = [];
  try {
    for (const tool of Object.keys(REPLIES) as ToolName[])
      if (api?.registerTool) registered.push(api.registerTool(`iseLens_${tool}`, toolOf(tool, datasets, host)));
  } catch (error) {
    console.warn('ISE Lens could not register its chat tools.', error);
  }
  return vscode.Disposable.from(...registered);
}
