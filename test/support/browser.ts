import { type Browser, chromium } from 'playwright-core';
import { findBrowser } from '../../scripts/prerequisites';

/** A headless Chromium that can reach loopback and nothing else. */
export function launchBrowser(): Promise<Browser> {
  const executablePath = findBrowser();
  if (!executablePath) throw new Error('Chromium was not found. Run `npm run set-up`.');
  return chromium.launch({
    executablePath,
    args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
}
