import * as vscode from 'vscode';
import { isMisread } from '../encodings';
import type { Datasets } from '../live/datasets';
import { signalOf } from '../messages';
import { quickFixes } from './quick-fixes';
import { rowHover } from './row-hover';

/** A table's language id depends on what else is installed, so the providers see every file and go by its URI. */
export function registerProviders(datasets: Datasets): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.languages.registerHoverProvider('*', {
      async provideHover({ uri }, position, token) {
        const dataset = datasets.get(uri);
        await dataset?.editsNoticed();
        return dataset && rowHover(dataset, position, signalOf(token));
      },
    }),
    vscode.languages.registerCodeActionsProvider(
      '*',
      {
        async provideCodeActions(document, range) {
          const dataset = datasets.get(document.uri);
          // The editor may save a file after a fix, unasked.
          if (!dataset || (await isMisread(document))) return undefined;
          await dataset.editsNoticed();
          return quickFixes(dataset, document, range);
        },
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),
  );
}
