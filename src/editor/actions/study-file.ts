import * as vscode from 'vscode';
import { openForEditing } from '../encodings';
import { baseName, statOf, studyUriFor } from '../files';
import { freshSubject } from '../live/finished';
import type { LiveDataset } from '../live/live-dataset';
import { notify, withProgress } from '../messages';
import { showFile } from '../tabs';
import { writeWhole } from './save-file';
import { EMPTY_STUDY, withSettings } from './study-text';

/** The dataset's study file, which is created if there is none. */
async function ensureStudy(dataset: LiveDataset): Promise<vscode.Uri> {
  const uri = studyUriFor(dataset.uri);
  if (!uri) throw new Error('A study is kept beside its table. Save the table to a file first.');
  if (!(await statOf(uri))) await writeWhole(uri, EMPTY_STUDY);
  return uri;
}

export async function openStudy(dataset: LiveDataset): Promise<void> {
  await showFile(await ensureStudy(dataset));
}

/** Puts a study of the selected predictor alone on the clipboard. */
export async function copyAsStudy(dataset: LiveDataset): Promise<void> {
  const text = await withProgress('Copying the predictor', async (signal) => {
    const { predictorId, ask } = await freshSubject(dataset, signal);
    return ask('study', { predictorId });
  });
  await vscode.env.clipboard.writeText(`${text}\n`);
  notify(
    'info',
    'Copied a study that fixes this predictor. Paste all of it into a study file, or only its "predictors".',
    {
      'Open Study File': () => openStudy(dataset),
    },
  );
}

/** Moves what was set with the panel's controls into the study file. */
export async function saveStudy(dataset: LiveDataset): Promise<void> {
  const { overrides } = dataset.state;
  const uri = await ensureStudy(dataset);
  const document = await openForEditing(uri);
  const text = withSettings(document.getText(), overrides);
  const change = new vscode.WorkspaceEdit();
  change.replace(uri, new vscode.Range(0, 0, document.lineCount, 0), text);
  const edited = text === document.getText() || (await vscode.workspace.applyEdit(change));
  // `save` also answers false when there was nothing left to save.
  if (!edited || (!(await document.save()) && document.isDirty))
    throw new Error(`${baseName(uri)} could not be saved. The settings are still in the panel.`);
  if (dataset.state.overrides === overrides) dataset.override({});
  notify('info', `Saved ${baseName(uri)}.`, { Open: () => showFile(uri) });
}
