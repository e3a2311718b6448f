import * as vscode from 'vscode';
import { baseName, folderOf, statOf } from '../files';
import type { TableItem } from './pick-table';

const SAMPLES = {
  'spill-2d.csv': 'Two inputs: a pollutant spill. Start here.',
  'heat-sink.csv': 'A category, a count and three outputs: the table of the tutorial.',
  'resonance-1d.csv': 'One input: a curve with its error band.',
  'piston-4d.csv': 'Four inputs: the cycle time of a piston.',
  'soil-noisy-2d.csv': 'Two inputs: noisy, clustered field samples.',
};
const COPIES = 'ise-lens-samples';

export function isSampleCopy(uri: vscode.Uri): boolean {
  return baseName(folderOf(uri)) === COPIES;
}

/** The user's own copy of a sample, which keeps their edits from one time to the next. */
async function copyOf(name: string, context: vscode.ExtensionContext): Promise<vscode.Uri> {
  const copy = vscode.Uri.joinPath(context.globalStorageUri, COPIES, name);
  if (!(await statOf(copy))) {
    // Written, not copied: a copy would keep the permissions of a read-only installation.
    const original = vscode.Uri.joinPath(context.extensionUri, 'media', 'samples', name);
    await vscode.workspace.fs.writeFile(copy, await vscode.workspace.fs.readFile(original));
  }
  return copy;
}

export function sampleItems(context: vscode.ExtensionContext): TableItem[] {
  return Object.entries(SAMPLES).map(([name, description]) => ({
    label: name,
    description,
    iconPath: new vscode.ThemeIcon('beaker'),
    choose: () => copyOf(name, context),
  }));
}

export async function pickSample(context: vscode.ExtensionContext): Promise<vscode.Uri | undefined> {
  const options = { title: 'Open Sample', placeHolder: 'You get a copy to edit as you like' };
  return (await vscode.window.showQuickPick(sampleItems(context), options))?.choose?.();
}

/** `npm start` opens a development window on a folder whose `.ise-lens-start` file names the table to show. */
export async function showStartSample(context: vscode.ExtensionContext): Promise<void> {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri;
  if (context.extensionMode !== vscode.ExtensionMode.Development || !folder) return;
  const marker = vscode.Uri.joinPath(folder, '.ise-lens-start');
  if (!(await statOf(marker))) return;
  const name = new TextDecoder().decode(await vscode.workspace.fs.readFile(marker));
  await vscode.commands.executeCommand('iseLens.estimate', vscode.Uri.joinPath(folder, name));
}
