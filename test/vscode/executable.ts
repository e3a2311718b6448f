import fs from 'node:fs';
import path from 'node:path';

/**
 * The program that starts a downloaded VS Code. On macOS @vscode/test-electron 2.5 names one that has been renamed
 * (microsoft/vscode-test#349), and the release that mends it needs Node 22. The bundle itself gives the name.
 */
export function trueExecutable(reported: string): string {
  const folder = path.dirname(reported);
  if (path.basename(folder) !== 'MacOS') return reported;
  const list = fs.readFileSync(path.join(folder, '..', 'Info.plist'), 'utf8');
  const name = /<key>CFBundleExecutable<\/key>\s*<string>([^<]+)</.exec(list)?.[1];
  return name ? path.join(folder, name) : reported;
}
