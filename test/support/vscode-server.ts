import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { installVsCode } from './vscode-install';
import { until } from './vscode-waiting';

/** A quiet editor that asks nothing of the network. */
const SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'editor.quickSuggestions': { other: 'off', comments: 'off', strings: 'off' },
  'editor.wordBasedSuggestions': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'files.hotExit': 'off',
  'git.enabled': false,
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'workbench.colorTheme': 'Dark Modern',
  'workbench.enableExperiments': false,
  // A tooltip under a resting pointer would cover the next thing to click.
  'workbench.hover.delay': 3_600_000,
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

export interface ServerOptions {
  /** The package to install. */
  vsix?: string;
  /** The workspace's files, by relative path. */
  files?: Record<string, string | Uint8Array>;
  settings?: Record<string, unknown>;
  /** Leaves the workspace untrusted, so that it opens in Restricted Mode. */
  restricted?: boolean;
  /** Lets a window load an extension from a folder, and run a suite in its host. This hides notifications. */
  developing?: boolean;
}

export interface Server {
  origin: string;
  workspace: string;
  /** Where packages are installed. */
  extensions: string;
  stop(): Promise<void>;
}

/** Starts a VS Code on loopback. All that it writes goes to one temporary folder, which `stop` removes. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const { node, entry } = installVsCode();
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'ise-')));
  const workspace = path.join(home, 'project');
  const write = (file: string, content: string | Uint8Array) => {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  };
  fs.mkdirSync(workspace);
  for (const [name, content] of Object.entries(options.files ?? {})) write(path.join(workspace, name), content);
  const trust = {
    'security.workspace.trust.enabled': !!options.restricted,
    'security.workspace.trust.startupPrompt': 'never',
  };
  write(
    path.join(home, 'data', 'User', 'settings.json'),
    JSON.stringify({ ...SETTINGS, ...trust, ...options.settings }),
  );
  write(path.join(home, 'config.yaml'), 'auth: none\nbind-addr: 127.0.0.1:0\n');

  const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, EXTENSIONS_GALLERY: '{}' };
  const base = [entry, '--config', path.join(home, 'config.yaml'), '--user-data-dir', path.join(home, 'data')];
  if (options.vsix) await promisify(execFile)(node, [...base, '--install-extension', options.vsix], { env });

  const flags = [
    ...['--disable-telemetry', '--disable-update-check', '--disable-proxy', '--disable-getting-started-override'],
    ...(options.restricted ? [] : ['--disable-workspace-trust']),
    ...(options.developing ? ['--vscode-option', 'enable-smoke-test-driver'] : []),
  ];
  // A process group of its own, so that the extension hosts and file watchers end with it.
  const child = spawn(node, [...base, ...flags], { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(child, 'exit');
  const kill = () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid!, 'SIGKILL');
  };
  process.once('exit', kill);
  const stop = async () => {
    process.off('exit', kill);
    kill();
    await exited;
    fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 });
  };

  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (log += chunk));
  const address = () => /listening on (http:\/\/127\.0\.0\.1:\d+)\//.exec(log)?.[1];
  await until('the server', () => address() ?? child.exitCode !== null).catch(() => undefined);
  const origin = address();
  if (origin) return { origin, workspace, extensions: path.join(home, 'data', 'extensions'), stop };
  await stop();
  throw new Error(`VS Code did not start:\n${log}`);
}
