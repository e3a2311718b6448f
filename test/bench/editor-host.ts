import * as vscode from 'vscode';
import { availableParallelism } from 'node:os';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as pause } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { hillRow, hillTable } from '../support/vscode-tables';
import { ANSWER_FILE, until } from '../support/vscode-waiting';
import { estimate, insert, write } from '../vscode/workspace';

const ROWS = 1000;

async function longestStallDuring(work: () => Promise<unknown>): Promise<number> {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await work();
  delays.disable();
  return delays.max / 1e6;
}

/** What the machine and VS Code cause by themselves: every core is busy, but with nothing of ours. */
async function longestStallBesideBusyCores(milliseconds: number): Promise<number> {
  const spinners = Array.from({ length: availableParallelism() }, () => new Worker('for (;;);', { eval: true }));
  const stall = await longestStallDuring(() => pause(milliseconds));
  await Promise.all(spinners.map((spinner) => spinner.terminate()));
  return stall;
}

/** Times loading and activating the extension, then a cold run and an edit with the panel and the side bar open. */
export async function run(): Promise<void> {
  const uri = await write('runs.csv', hillTable(ROWS));
  await vscode.window.showTextDocument(uri);
  // VS Code's own extensions share the host, and are still starting.
  await until('a quiet host', async () => (await longestStallDuring(() => pause(3000))) < 20);

  const extension = vscode.extensions.getExtension('ise-lens.ise-lens')!;
  if (extension.isActive) throw new Error('The extension was activated before it was used.');
  const start = performance.now();
  await extension.activate();
  const activationMs = performance.now() - start;

  const longestStallMs = await longestStallDuring(async () => {
    await vscode.commands.executeCommand('workbench.view.extension.iseLens');
    await estimate(uri);
    await insert(uri, ROWS + 2, `${hillRow(ROWS)}\n`);
    await until('the edit', async () => (await estimate(uri)).data.rows === ROWS + 1);
  });
  const baselineStallMs = await longestStallBesideBusyCores(performance.now() - start);
  await write(ANSWER_FILE, JSON.stringify({ activationMs, longestStallMs, baselineStallMs }));
}
