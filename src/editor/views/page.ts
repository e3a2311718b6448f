import * as vscode from 'vscode';
import { randomUUID } from 'node:crypto';
import type { Stamped, ToPage } from '../../../webview/protocol';
import { messageOf } from '../../messages/problem';
import { appendRuns } from '../actions/append-runs';
import { browse } from '../actions/browse';
import { exportMap, savePng } from '../actions/exports';
import { sameUri } from '../files';
import type { LiveDataset } from '../live/live-dataset';
import type { KeptChoices } from '../live/kept-choices';
import { reportingErrors } from '../messages';
import { revealLine } from '../tabs';

function html(webview: vscode.Webview, dist: vscode.Uri, name: string): string {
  const nonce = randomUUID().replaceAll('-', '');
  const asset = (ending: string): vscode.Uri => webview.asWebviewUri(vscode.Uri.joinPath(dist, `${name}.${ending}`));
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; img-src data:`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta property="csp-nonce" content="${nonce}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>ISE Lens</title>
<link rel="stylesheet" nonce="${nonce}" href="${asset('css')}">
</head>
<body><script nonce="${nonce}" src="${asset('js')}"></script></body>
</html>`;
}

/** The editor's end of the conversation with one page. */
export class Page implements vscode.Disposable {
  private dataset?: LiveDataset;
  private ready = false;
  private stateTimer?: NodeJS.Immediate;
  /** Requests that wait for the page to load. */
  private waiting: ToPage[] = [];
  private readonly queries = new Map<number, AbortController>();
  private datasetListeners: vscode.Disposable[] = [];
  private readonly listeners: vscode.Disposable[];

  constructor(
    private readonly webview: vscode.Webview,
    extension: vscode.Uri,
    name: 'panel' | 'sidebar',
    /** Where a panel's own choices outlive it. */
    private readonly kept?: KeptChoices,
  ) {
    const dist = vscode.Uri.joinPath(extension, 'dist');
    webview.options = { enableScripts: true, localResourceRoots: [dist] };
    webview.html = html(webview, dist, name);
    this.listeners = [
      webview.onDidReceiveMessage((message: Stamped) => reportingErrors(() => this.receive(message))),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.postCursor(textEditor)),
    ];
  }

  show(dataset: LiveDataset | undefined): void {
    if (dataset === this.dataset) return;
    this.datasetListeners.forEach((listener) => listener.dispose());
    this.dataset = dataset;
    this.datasetListeners = dataset
      ? [
          dataset.onDidChange(() => this.postStateSoon()),
          dataset.onDidProgress((progress) => this.post({ type: 'progress', progress })),
        ]
      : [];
    this.postStateSoon();
  }

  /** Sends a message now, or once the page has loaded. */
  request(message: ToPage): void {
    if (this.ready) this.post(message);
    else this.waiting.push(message);
  }

  /** A hidden page is destroyed. When it is shown again it says `ready`, and numbers its queries afresh. */
  unload(): void {
    this.ready = false;
    this.queries.forEach((query) => query.abort());
    this.queries.clear();
  }

  dispose(): void {
    this.unload();
    [...this.listeners, ...this.datasetListeners].forEach((listener) => listener.dispose());
  }

  /** As bytes of JSON, because the editor's own serialiser takes five times as long over a large table. */
  private post(message: ToPage): void {
    if (this.ready) void this.webview.postMessage(new TextEncoder().encode(JSON.stringify(message)));
  }

  /** A state is large, so changes that come together are sent once. */
  private postStateSoon(): void {
    clearImmediate(this.stateTimer);
    this.stateTimer = setImmediate(() => this.post({ type: 'state', state: this.dataset?.state }));
  }

  private postCursor({ document, selection }: vscode.TextEditor): void {
    if (this.dataset && sameUri(document.uri, this.dataset.uri))
      this.post({ type: 'cursor', line: selection.active.line + 1 });
  }

  private greet(): void {
    this.unload();
    this.ready = true;
    if (this.dataset) this.post({ type: 'remembered', view: this.kept?.viewOf(this.dataset.uri) });
    this.post({ type: 'state', state: this.dataset?.state });
    vscode.window.visibleTextEditors.forEach((editor) => this.postCursor(editor));
    this.waiting.splice(0).forEach((message) => this.post(message));
  }

  private async answer({ id, revision, name, request }: Extract<Stamped, { type: 'query' }>): Promise<void> {
    const query = new AbortController();
    this.queries.set(id, query);
    let reply: ToPage;
    try {
      if (!this.dataset) throw new Error('No dataset is open.');
      reply = { type: 'reply', id, value: await this.dataset.ask(revision, name, request, query.signal) };
    } catch (error) {
      reply = { type: 'replyError', id, message: messageOf(error) };
    }
    if (this.queries.get(id) !== query) return;
    this.queries.delete(id);
    this.post(reply);
  }

  private receive(message: Stamped): unknown {
    const { dataset } = this;
    switch (message.type) {
      case 'ready':
        return this.greet();
      case 'query':
        return this.answer(message);
      case 'dropQuery':
        return this.queries.get(message.id)?.abort();
      case 'action':
        return vscode.commands.executeCommand(`iseLens.${message.action}`, dataset?.uri);
      case 'select':
        return dataset?.select(message.predictorId);
      case 'override':
        return dataset?.override(message.overrides);
      case 'reveal':
        return dataset && revealLine(dataset.findings?.run.uriOf(message.file) ?? dataset.uri, message.line);
      case 'remember':
        return dataset && this.kept?.keepView(dataset.uri, message.view);
      case 'browse':
        return (
          dataset &&
          browse(dataset.uri, message.role).then(
            (path) => path && this.request({ type: 'browsed', role: message.role, path }),
          )
        );
      case 'appendRuns':
        return dataset && appendRuns(dataset, message.revision, message.sites);
      case 'exportMap':
        return dataset && exportMap(dataset, message.revision, message.request);
      case 'savePng':
        return dataset && savePng(dataset, message.name, message.base64);
    }
  }
}
