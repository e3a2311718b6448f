import * as vscode from 'vscode';
import type { Datasets } from '../live/datasets';
import { Page } from './page';

/** The side bar's charts of the active dataset. */
export function registerChartView(datasets: Datasets, extension: vscode.Uri): vscode.Disposable {
  return vscode.window.registerWebviewViewProvider('iseLens.charts', {
    resolveWebviewView(view) {
      const page = new Page(view.webview, extension, 'sidebar');
      page.show(datasets.active);
      const parts = vscode.Disposable.from(
        page,
        datasets.onDidChange(() => page.show(datasets.active)),
        view.onDidChangeVisibility(() => view.visible || page.unload()),
      );
      view.onDidDispose(() => parts.dispose());
    },
  });
}
