import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { type Browser, chromium } from 'playwright-core';
import { findProgram } from '../../scripts/programs';

const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

function findBrowser(): string | undefined {
  return [
    process.env.CHROMIUM,
    findProgram('chromium', 'google-chrome', 'chromium-browser', 'microsoft-edge'),
    chromium.executablePath(),
    MAC_CHROME,
  ].find((file) => file !== undefined && fs.existsSync(file));
}

function installBrowser(): void {
  const run = (program: string, ...args: string[]) =>
    spawnSync(program, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
  if (process.getuid?.() === 0 && findProgram('apt-get')) {
    run('apt-get', 'update', '-qq');
    run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core');
  }
  if (!findBrowser())
    run(process.execPath, path.join('node_modules', 'playwright-core', 'cli.js'), 'install', 'chromium', '--no-shell');
}

/** The path of a Chromium, which is installed first if there is none. */
function ensureBrowser(): string {
  if (!findBrowser()) installBrowser();
  const browser = findBrowser();
  if (browser) return browser;
  throw new Error(
    'These tests need Chromium, and it could not be installed. Install it (Debian: `sudo apt-get install chromium`; ' +
      'elsewhere: Google Chrome), or set CHROMIUM to the path of its program.',
  );
}

/** A headless Chromium that can reach loopback and nothing else. */
export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: ensureBrowser(),
    args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}
