import * as vscode from 'vscode';
import type { Datasets } from '../live/datasets';
import type { LiveDataset } from '../live/live-dataset';
import { allTabs, tabOf } from '../tabs';
import { Page } from './page';

const VIEW_TYPE = 'iseLens.panel';

/** Panels share a column, other than that of the data. */
function columnFor(dataset: LiveDataset): vscode.ViewColumn {
  const dataColumn = tabOf(dataset.uri)?.group.viewColumn;
  const sibling = allTabs().find(
    ({ input, group }) =>
      input instanceof vscode.TabInputWebview && input.viewType.endsWith(VIEW_TYPE) && group.viewColumn !== dataColumn,
  );
  return sibling?.group.viewColumn ?? (dataColumn === undefined ? vscode.ViewColumn.Active : dataColumn + 1);
}

/** One panel for each dataset. */
export class Panels implements vscode.Disposable {
  private readonly open = new Map<LiveDataset, { panel: vscode.WebviewPanel; page: Page }>();
  private readonly closed = new vscode.EventEmitter<void>();
  readonly onDidClose = this.closed.event;
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly datasets: Datasets,
    private readonly extension: vscode.Uri,
  ) {
    this.listeners = [
      this.closed,
      datasets.onDidClose((dataset) => this.open.get(dataset)?.panel.dispose()),
      vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel, state: { uri?: unknown } | undefined) => this.restore(panel, state?.uri),
      }),
    ];
  }

  /** The dataset whose panel is the active editor. */
  get focused(): LiveDataset | undefined {
    return [...this.open].find(([, { panel }]) => panel.active)?.[0];
  }

  has(dataset: LiveDataset): boolean {
    return this.open.has(dataset);
  }

  /** Opens the dataset's panel or brings it to the front, and gives it the keyboard. */
  show(dataset: LiveDataset): Page {
    const known = this.open.get(dataset);
    known?.panel.reveal();
    return known?.page ?? this.adopt(vscode.window.createWebviewPanel(VIEW_TYPE, '', columnFor(dataset)), dataset);
  }

  dispose(): void {
    this.listeners.forEach((listener) => listener.dispose());
  }

  /** A panel behind another tab is restored only when it is shown, by when its dataset may have a new one. */
  private restore(panel: vscode.WebviewPanel, uri: unknown): void {
    if (typeof uri !== 'string') return void panel.dispose();
    const dataset = this.datasets.open(vscode.Uri.parse(uri));
    const twin = this.open.get(dataset);
    this.adopt(panel, dataset);
    twin?.panel.dispose();
    if (panel.active || !this.datasets.active) this.datasets.active = dataset;
  }

  private adopt(panel: vscode.WebviewPanel, dataset: LiveDataset): Page {
    const icon = (theme: string): vscode.Uri => vscode.Uri.joinPath(this.extension, 'media', `lens-${theme}.svg`);
    panel.title = `ISE Lens: ${dataset.state.name}`;
    panel.iconPath = { light: icon('light'), dark: icon('dark') };
    const page = new Page(panel.webview, this.extension, 'panel', this.datasets.kept);
    page.show(dataset);
    this.open.set(dataset, { panel, page });
    panel.onDidChangeViewState(() => {
      if (!panel.visible) page.unload();
      if (panel.active) this.datasets.active = dataset;
    });
    panel.onDidDispose(() => {
      page.dispose();
      if (this.open.get(dataset)?.panel === panel) this.open.delete(dataset);
      this.closed.fire();
    });
    return page;
  }
}
