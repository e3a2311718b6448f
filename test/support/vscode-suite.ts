import { build } from 'esbuild';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { VsCode } from './vscode';
import { ANSWER_FILE, PATIENCE_MS, until } from './vscode-waiting';

/** Bundles a module that exports `run()` into `folder`, as the extension host wants it. */
export async function bundleSuite(entry: string, folder: string): Promise<string> {
  const outfile = path.join(folder, 'suite.js');
  await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    platform: 'node',
    external: ['vscode'],
    mainFields: ['module', 'main'],
  });
  return outfile;
}

/** Runs a module inside the extension host of a real VS Code, beside the extension in dist/, and gives its answer. */
export async function runInExtensionHost<Answer>(entry: string): Promise<Answer> {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-lens-suite-'));
  const code = await VsCode.start({ developing: true });
  try {
    // The window calls this when `run()` ends, but also when the host dies: only the answer shows that it ran.
    let output = '';
    let ended = false;
    await code.page.exposeFunction('codeAutomationLog', (_: string, parts: unknown[]) => (output += `${parts}\n`));
    await code.page.exposeFunction('codeAutomationExit', () => (ended = true));
    await code.load({ extensionDevelopmentPath: process.cwd(), extensionTestsPath: await bundleSuite(entry, folder) });
    await until('the suite to end', () => ended, 10 * PATIENCE_MS);
    if (!fs.existsSync(code.path(ANSWER_FILE))) throw new Error(`${entry} gave no answer:\n${output}`);
    return JSON.parse(fs.readFileSync(code.path(ANSWER_FILE), 'utf8'));
  } finally {
    await code.close();
    fs.rmSync(folder, { recursive: true, force: true });
  }
}
