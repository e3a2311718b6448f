import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';

/** The editor hands Windows a file as a URL, whose escaped accents Windows does not undo (microsoft/vscode#85930). */
export function failsAsUrl(file: string, platform: NodeJS.Platform = process.platform): boolean {
  return platform === 'win32' && /\P{ASCII}/u.test(file);
}

/** Opens a file in its own program, by its path and with no shell between. */
export async function openWithExplorer(file: string): Promise<void> {
  const explorer = path.join(process.env.SystemRoot ?? 'C:\\Windows', 'explorer.exe');
  // Explorer cuts an unquoted path at its commas. A path cannot hold a quote.
  const child = spawn(explorer, [`"${file}"`], { windowsVerbatimArguments: true, detached: true, stdio: 'ignore' });
  child.unref();
  // Its exit code is 1 also when all went well.
  await once(child, 'spawn');
}
