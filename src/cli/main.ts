import { CommanderError } from 'commander';
import { terminalSafe } from '../messages/plain-text';
import { InputError } from '../messages/problem';
import { buildProgram } from './program';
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
  process.stderr.write(`error: ${terminalSafe(error instanceof Error ? error.message : String(error))}\n`);
  return FAILURE;
}

// A reader that stops early, such as `head`, is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? undefined : exitCodeFor(error)),
);

buildProgram()
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = exitCodeFor(error)));
