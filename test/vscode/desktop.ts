import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { runScript } from '../../scripts/script';
import { bundleSuite } from '../support/vscode-suite';
import { trueExecutable } from './executable';

// Downloads desktop VS Code and runs the integration suite in it.
runScript(async () => {
  const workspace = fs.mkdtempSync(path.join(os.tmpdir(), 'ise-lens-desktop-'));
  try {
    await runTests({
      vscodeExecutablePath: trueExecutable(await downloadAndUnzipVSCode()),
      extensionDevelopmentPath: process.cwd(),
      extensionTestsPath: await bundleSuite('test/vscode/suite.ts', path.resolve('.vscode-test')),
      launchArgs: [workspace, '--disable-extensions'],
    });
  } finally {
    fs.rmSync(workspace, { recursive: true, force: true });
  }
});
