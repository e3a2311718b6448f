import * as vscode from 'vscode';
import type { DatasetState } from '../../../webview/protocol';
import { splitUnit } from '../../formats/cells/units';
import { typicalError } from '../../verdict/error-figure';
import type { Datasets } from '../live/datasets';
import { withoutIcons, withoutMarkdown } from '../messages';
import { statusText } from './status-text';

const ICONS = { running: 'sync~spin', done: 'graph-scatter', cancelled: 'debug-pause', failed: 'warning' };

function summary({ snapshot, status, stale }: DatasetState): string {
  if (!snapshot) {
    if (status.kind === 'running') return `Estimating ISE ${Math.round(100 * status.progress.fraction)}%`;
    return status.kind === 'failed' ? 'No ISE estimate' : 'Estimate cancelled';
  }
  const { trust, ranking, data } = snapshot.result;
  const error = trust === 'blind' ? 'error unknown' : typicalError(ranking[0].estimate, data.response);
  const caveat = stale ? ' (stale)' : snapshot.final ? '' : ' (refining)';
  return `${splitUnit(data.response.name).bare} ${error} · ${trust}${caveat}`;
}

function tooltip(state: DatasetState): vscode.MarkdownString {
  const sentences = [`ISE Lens: ${state.name}`, statusText(state) ?? [], state.snapshot?.result.verdict ?? []].flat();
  const cancel = state.status.kind === 'running' ? ['[Cancel](command:iseLens.cancel)'] : [];
  const text = new vscode.MarkdownString([...sentences.map(withoutMarkdown), ...cancel].join('\n\n'));
  text.isTrusted = { enabledCommands: ['iseLens.cancel'] };
  return text;
}

/** The active dataset's typical error, and how far to trust it. */
export function createStatusBar(datasets: Datasets): vscode.Disposable {
  const item = vscode.window.createStatusBarItem('iseLens.winner', vscode.StatusBarAlignment.Left);
  item.name = 'ISE Lens';
  const refresh = (): void => {
    const dataset = datasets.active;
    if (!dataset) return item.hide();
    const { state } = dataset;
    const prefix = datasets.all.length > 1 ? `${state.name}: ` : '';
    item.text = `$(${ICONS[state.status.kind]}) ${withoutIcons(prefix + summary(state))}`;
    item.tooltip = tooltip(state);
    item.accessibilityInformation = { label: `ISE Lens, ${state.name}: ${summary(state)}` };
    item.command = { command: 'iseLens.openPanel', title: 'Open Panel', arguments: [dataset.uri] };
    item.show();
  };
  return vscode.Disposable.from(item, datasets.onDidChange(refresh), datasets.onDidProgress(refresh));
}
