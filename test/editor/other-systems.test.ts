import fs from 'node:fs';
import { expect, it, onTestFinished, vi } from 'vitest';
import { failsAsUrl, openWithExplorer } from '../../src/editor/actions/open-on-windows';
import { workFolder } from '../support/cli';
import { trueExecutable } from '../vscode/executable';

const { folder, at } = workFolder({
  'explorer.exe': '#!/bin/sh\nprintf "%s|" "$@" > "$0.log"\nexit 1\n',
  'Code.app/Contents/Info.plist': `<dict><key>CFBundleName</key><string>Other</string>
\t<key>CFBundleExecutable</key>\n\t<string>Code - Insiders</string></dict>`,
});

it('on Windows, a path with accents goes to Explorer as it is', async () => {
  const file = 'C:\\Users\\Zoë\\a,b & %TEMP%.html';
  expect([failsAsUrl(file, 'win32'), failsAsUrl(file, 'darwin'), failsAsUrl('C:\\a b.html', 'win32')]).toEqual([
    true,
    false,
    false,
  ]);
  onTestFinished(() => void vi.unstubAllEnvs());
  fs.chmodSync(at('explorer.exe'), 0o755);
  vi.stubEnv('SystemRoot', folder);
  await openWithExplorer(file);
  await expect.poll(() => fs.readFileSync(at('explorer.exe.log'), 'utf8'), { timeout: 60_000 }).toBe(`"${file}"|`);
  vi.stubEnv('SystemRoot', at('gone'));
  await expect(openWithExplorer(file)).rejects.toThrow('ENOENT');
});

it('on macOS, the desktop tests start the program that the bundle names', () => {
  expect(trueExecutable(at('Code.app/Contents/MacOS/Electron'))).toBe(at('Code.app/Contents/MacOS/Code - Insiders'));
  expect(trueExecutable(at('vscode-linux/code'))).toBe(at('vscode-linux/code'));
});
