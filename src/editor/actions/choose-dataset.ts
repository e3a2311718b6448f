import * as vscode from 'vscode';
import { isTableName } from '../../formats/file-names';
import { studyNameFor } from '../../formats/source';
import { baseName, folderOf } from '../files';
import type { Datasets } from '../live/datasets';
import { activeFile } from '../tabs';
import { pickTable, separator } from './pick-table';
import { sampleItems } from './samples';

/** The one table beside a study that has its name. */
async function tableOfStudy(study: vscode.Uri): Promise<vscode.Uri | undefined> {
  const entries = await vscode.workspace.fs.readDirectory(folderOf(study));
  const tables = entries.filter(([name]) => isTableName(name) && studyNameFor(name) === baseName(study));
  return tables.length === 1 ? vscode.Uri.joinPath(folderOf(study), tables[0][0]) : undefined;
}

/** The table that a file stands for: itself, or the one whose study it is. */
export async function tableFor(uri: vscode.Uri, datasets: Datasets): Promise<vscode.Uri | undefined> {
  return uri.path.endsWith('.ise.json') ? (datasets.using(uri)?.uri ?? tableOfStudy(uri)) : uri;
}

/** The table in the active editor, if it holds one. */
export async function tableInEditor(datasets: Datasets): Promise<vscode.Uri | undefined> {
  const uri = activeFile();
  if (!uri) return undefined;
  const plausible = uri.scheme === 'untitled' || uri.path.endsWith('.ise.json') || isTableName(baseName(uri));
  return plausible || datasets.get(uri) ? tableFor(uri, datasets) : undefined;
}

export function pickDataset(context: vscode.ExtensionContext): Promise<vscode.Uri | undefined> {
  return pickTable({
    title: 'Estimate ISE',
    placeHolder: 'Choose a table with one row for each run',
    more: [separator('samples'), ...sampleItems(context)],
  });
}
