import { runInExtensionHost } from '../support/vscode-suite';

/** Measured in the extension host of a real VS Code, on the extension in dist/. */
export function measureEditor(): Promise<Record<'activationMs' | 'longestStallMs' | 'baselineStallMs', number>> {
  return runInExtensionHost('test/bench/editor-host.ts');
}
