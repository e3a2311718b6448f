import * as vscode from 'vscode';
import { messageOf } from '../messages/problem';

/** Notifications turn `[text](command:…)` into a link. A zero-width space keeps a user's text from making one. */
function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200b(');
}

/** Labels turn `$(name)` into an icon. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '\\$(');
}

/** Markdown that shows `text` as it is. The editor's own `appendText` lets a web or mail address become a link. */
export function withoutMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}

const SHOW = {
  info: vscode.window.showInformationMessage,
  warning: vscode.window.showWarningMessage,
  error: vscode.window.showErrorMessage,
};

/** Shows a notification with a button for each of `actions`. It does not wait for an answer. */
export function notify(severity: keyof typeof SHOW, text: string, actions: Record<string, () => unknown> = {}): void {
  void SHOW[severity](withoutLinks(text), ...Object.keys(actions)).then((choice) =>
    choice === undefined ? undefined : reportingErrors(actions[choice]),
  );
}

/** The boundary of everything that a user starts: a failure ends in a message, and a cancellation in silence. */
export async function reportingErrors<T>(work: () => T | Thenable<T>): Promise<T | undefined> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof vscode.CancellationError)) notify('error', messageOf(error));
    return undefined;
  }
}

export function signalOf(token: vscode.CancellationToken): AbortSignal {
  const controller = new AbortController();
  token.onCancellationRequested(() => controller.abort(new vscode.CancellationError()));
  return controller.signal;
}

/** Runs `work` under a notification with a Cancel button. */
export function withProgress<T>(title: string, work: (signal: AbortSignal) => Promise<T>): Thenable<T> {
  const options = { location: vscode.ProgressLocation.Notification, title: withoutLinks(title), cancellable: true };
  return vscode.window.withProgress(options, (_, token) => work(signalOf(token)));
}
