import { CommanderError } from 'commander';
import { terminalSafe } from '../messages/plain-text';
import { InputError, messageOf } from '../messages/problem';
import { needsUnguardedProcess, UNGUARDED } from '../workers/resources';
import { buildProgram } from './program';
import { relaunchWith } from './relaunch';
import { printProblems } from './terminal';

const BAD_INPUT = 2;
/** Not 1, which means that the winner fell short of --min-q2. */
const FAILURE = 3;

function exitCodeFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  if (error instanceof InputError) {
    printProblems(error.problems);
    return BAD_INPUT;
  }
  process.stderr.write(`error: ${terminalSafe(messageOf(error))}\n`);
  return FAILURE;
}

// `print` judges a failed write of the result. A lost warning must not stop the work or change the exit code.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

const work = needsUnguardedProcess() ? relaunchWith(UNGUARDED) : buildProgram().parseAsync();
work.catch((error: unknown) => (process.exitCode = exitCodeFor(error)));
