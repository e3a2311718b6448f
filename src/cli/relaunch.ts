import { spawn } from 'node:child_process';
import { once } from 'node:events';

const PASSED_ON = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs this same command again with one more of Node's options, and ends as that run ends. */
export async function relaunchWith(option: string): Promise<void> {
  const child = spawn(process.execPath, [...process.execArgv, option, ...process.argv.slice(1)], { stdio: 'inherit' });
  for (const signal of PASSED_ON) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, 'exit')) as [number, null] | [null, NodeJS.Signals];
  if (signal === null) return void (process.exitCode = code);
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
}
