import * as vscode from 'vscode';
import { readSource } from '../../library/read-source';
import { countOf } from '../../messages/format-number';
import { openForEditing } from '../encodings';
import { inEditor, isWorkbook } from '../files';
import type { LiveDataset } from '../live/live-dataset';
import { notify } from '../messages';
import { showFile } from '../tabs';

async function offerToCopy(dataset: LiveDataset, revision: number, sites: number[][]): Promise<void> {
  const spellings = await dataset.ask(revision, 'copyRuns', { data: await readSource(inEditor(dataset.uri)), sites });
  const names = dataset.final?.result.data.inputs.map(({ name }) => name).join(', ');
  const buttons = spellings.map(({ decimal, text }) => [
    spellings.length > 1 ? `Copy with Decimal ${decimal === ',' ? 'Commas' : 'Points'}` : 'Copy Runs',
    () => vscode.env.clipboard.writeText(text),
  ]);
  const message = `A workbook cannot be edited here. Copy the runs (${names}) and paste them into its sheet.`;
  notify('info', message, Object.fromEntries(buttons));
}

/** Adds planned runs to the dataset as one edit, which Undo reverts. The sites are those of `revision`. */
export async function appendRuns(dataset: LiveDataset, revision: number, sites: number[][]): Promise<void> {
  if (isWorkbook(dataset.uri)) return offerToCopy(dataset, revision, sites);
  const { name } = dataset.state;
  const document = await openForEditing(dataset.uri);
  const { version } = document;
  const text = document.getText();

  const edits = await dataset.ask(revision, 'appendRows', { text, sites });
  const change = new vscode.WorkspaceEdit();
  for (const { start, end, text } of edits)
    change.replace(document.uri, new vscode.Range(document.positionAt(start), document.positionAt(end)), text);
  if (document.version !== version || !(await vscode.workspace.applyEdit(change)))
    throw new Error(`The runs were not added: ${name} is read-only, or has just changed.`);

  // The cursor goes to the end of the first new row, where its response is most often typed.
  const firstNew = Math.min(...edits.map((edit) => edit.start + edit.text.search(/\S/)));
  const { end } = document.lineAt(document.positionAt(firstNew)).range;
  await showFile(document.uri, new vscode.Range(end, end));
  vscode.window.setStatusBarMessage(`Added ${countOf(sites.length, 'planned run')}. Fill in the responses.`, 8000);
}
