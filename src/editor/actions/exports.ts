import * as vscode from 'vscode';
import { describeProblem } from '../../messages/problem';
import { type Language, LANGUAGES } from '../../export/languages';
import type { SliceRequest, Snapshot } from '../../insight/views';
import { readSource } from '../../library/read-source';
import { withByteOrderMark } from '../../library/replace-file';
import { baseName, inEditor } from '../files';
import type { LiveDataset } from '../live/live-dataset';
import { freshSubject, type Subject } from '../live/finished';
import { notify, withProgress } from '../messages';
import { showFile } from '../tabs';
import { failsAsUrl, openWithExplorer } from './open-on-windows';
import { pickScope } from './pick-scope';
import { pickTable } from './pick-table';
import { askWhere, stemOf, writeWhole } from './save-file';

type Make = (subject: Subject) => Promise<string>;

/** Asks where to save, then makes the content for the selected predictor of an up-to-date estimate. */
async function exportFile(dataset: LiveDataset, title: string, name: string, make: Make): Promise<vscode.Uri> {
  const target = await askWhere(dataset, title, name);
  const content = await withProgress(`Writing ${baseName(target)}`, async (signal) =>
    make(await freshSubject(dataset, signal)),
  );
  await writeWhole(target, name.endsWith('.csv') ? withByteOrderMark(content) : content);
  return target;
}

function announce(target: vscode.Uri, warnings: string[] = []): void {
  const showAll = async (): Promise<unknown> =>
    vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ content: warnings.join('\n') }));
  notify(warnings.length > 0 ? 'warning' : 'info', `Saved ${baseName(target)}. ${warnings[0] ?? ''}`, {
    Open: () => vscode.commands.executeCommand('vscode.open', target),
    ...(warnings.length > 1 && { [`Show All ${warnings.length} Warnings`]: showAll }),
  });
}

export async function exportRanking(dataset: LiveDataset): Promise<void> {
  const make: Make = ({ ask }) => ask('rankingCsv', {});
  announce(await exportFile(dataset, 'Export Ranking', `${stemOf(dataset.uri)}-ranking.csv`, make));
}

/** The request counts the inputs of `revision`, so it means another map once they have changed. */
export async function exportMap(dataset: LiveDataset, revision: number, request: SliceRequest): Promise<void> {
  const inputsOf = (snapshot?: Snapshot): string =>
    JSON.stringify(snapshot?.result.data.inputs.map(({ name }) => name));
  const drawn = revision === dataset.state.revision ? dataset.final : undefined;
  const make: Make = async ({ snapshot, ask }) => {
    if (inputsOf(snapshot) === inputsOf(drawn)) return ask('mapCsv', request);
    throw new Error(`${dataset.state.name} has changed since that map was drawn. Export the new map.`);
  };
  announce(await exportFile(dataset, 'Export Map', `${stemOf(dataset.uri)}-map.csv`, make));
}

export async function savePng(dataset: LiveDataset, chartName: string, base64: string): Promise<void> {
  const chart = chartName.replace(/\.png$/, '').replace(/[^\p{L}\p{N}]+/gu, '-');
  const target = await askWhere(dataset, 'Export Chart', `${stemOf(dataset.uri)}-${chart}.png`);
  await writeWhole(target, Buffer.from(base64, 'base64'));
  announce(target);
}

export async function exportModel(dataset: LiveDataset): Promise<void> {
  const choice = await vscode.window.showQuickPick(
    Object.entries(LANGUAGES).map(([language, { label, extension }]) => ({
      label,
      description: `.${extension}`,
      language: language as Language,
    })),
    { title: 'Export Model', placeHolder: 'The language of the file' },
  );
  const scope = choice && (await pickScope(dataset, 'Export Model'));
  if (!choice || !scope) return;
  const { language } = choice;
  // MATLAB finds a function by its file's name, and Python imports only a name that is an identifier.
  const stem = language === 'matlab' ? 'predict' : `${stemOf(dataset.uri).replace(/^(?=\d)|\W+/g, '_')}_model`;
  const make: Make = async ({ predictorId, ask }) => {
    if (scope === 'one') return ask('code', { predictorId, language });
    const { code, problems } = await ask('codeAll', { language });
    for (const problem of problems) notify('warning', describeProblem(problem));
    return code;
  };
  await showFile(await exportFile(dataset, 'Export Model', `${stem}.${LANGUAGES[language].extension}`, make));
}

export async function exportReport(dataset: LiveDataset, extension: vscode.Uri): Promise<void> {
  const asset = async (name: string): Promise<string> =>
    new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, 'dist', name)));
  const assets = { script: await asset('report.js'), style: await asset('report.css') };
  const make: Make = ({ predictorId, ask }) => ask('report', { predictorId, assets });
  const target = await exportFile(dataset, 'Export Report', `${stemOf(dataset.uri)}-report.html`, make);
  // The user's browser cannot open a file that lies on a remote machine.
  if (target.scheme !== 'file' || vscode.env.remoteName) return announce(target);
  notify('info', `Saved ${baseName(target)}.`, {
    'Open in Browser': () =>
      failsAsUrl(target.fsPath) ? openWithExplorer(target.fsPath) : vscode.env.openExternal(target),
  });
}

export async function predict(dataset: LiveDataset): Promise<void> {
  const source = await pickTable({
    title: 'Predict',
    placeHolder: 'A table of inputs to predict at',
    except: dataset.uri,
  });
  const scope = source && (await pickScope(dataset, 'Predict'));
  if (!source || !scope) return;
  let warnings: string[] = [];
  const at = await readSource(inEditor(source));
  const make: Make = async ({ predictorId, ask }) => {
    const { csv, problems } = await (scope === 'one'
      ? ask('predict', { predictorId, at, keepColumns: true })
      : ask('predictAll', { at, keepColumns: true }));
    warnings = problems.filter(({ severity }) => severity !== 'info').map(describeProblem);
    return csv;
  };
  announce(await exportFile(dataset, 'Save Predictions', `${stemOf(source)}-predictions.csv`, make), warnings);
}
