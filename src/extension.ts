import * as vscode from 'vscode';
import { showStartSample } from './editor/actions/samples';
import { registerChatTools } from './editor/chat/tools';
import { registerCommands } from './editor/commands';
import { publishDiagnostics } from './editor/language/diagnostics';
import { guardEncodings } from './editor/language/guard-encodings';
import { registerProviders } from './editor/language/providers';
import { Datasets } from './editor/live/datasets';
import { EngineHost } from './editor/live/engine-host';
import { reportingErrors } from './editor/messages';
import { registerChartView } from './editor/views/chart-view';
import { followEditor } from './editor/views/follow-editor';
import { Panels } from './editor/views/panels';
import { createRankingTree } from './editor/views/ranking-tree';
import { createStatusBar } from './editor/views/status-bar';

export function activate(context: vscode.ExtensionContext): void {
  const host = new EngineHost(vscode.Uri.joinPath(context.extensionUri, 'dist', 'worker.js').fsPath);
  const datasets = new Datasets(host, context.workspaceState);
  const panels = new Panels(datasets, context.extensionUri);
  const tree = createRankingTree(datasets);
  context.subscriptions.push(
    datasets,
    host,
    panels,
    tree,
    registerChartView(datasets, context.extensionUri),
    createStatusBar(datasets),
    followEditor(datasets, panels, tree.view),
    publishDiagnostics(datasets),
    guardEncodings(datasets),
    registerProviders(datasets),
    registerCommands(context, datasets, panels),
    registerChatTools(datasets, host, vscode.lm),
  );
  void reportingErrors(() => showStartSample(context));
}
