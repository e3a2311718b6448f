import { countOf } from '../messages/format-number';
import { terminalSafe } from '../messages/plain-text';
import { describeProblem, type Problem } from '../messages/problem';
import type { Progress } from '../selection/summaries';

const MOST_OF_A_KIND = 10;
const BAR_WIDTH = 24;
const LABELS = { error: 'error', warning: 'warning', info: 'note' };

/** On standard error. A long run of one kind is cut short. */
export function printProblems(problems: Problem[]): void {
  const counts = new Map<string, number>();
  const lines: string[] = [];
  for (const problem of problems) {
    const count = (counts.get(problem.code) ?? 0) + 1;
    counts.set(problem.code, count);
    if (count <= MOST_OF_A_KIND) lines.push(`${LABELS[problem.severity]}: ${terminalSafe(describeProblem(problem))}`);
  }
  for (const [code, count] of counts) {
    if (count > MOST_OF_A_KIND)
      lines.push(`note: ${countOf(count - MOST_OF_A_KIND, `more ${code} problem`)} not shown; --json lists them all.`);
  }
  if (lines.length > 0) process.stderr.write(`${lines.join('\n')}\n`);
}

/** A bar on a terminal. Elsewhere, only the forecast of a long run. */
export function progressBar(): { show(progress: Progress): void; clear(): void } {
  const { stderr } = process;
  const ERASE_LINE = '\r\x1b[K';
  let hasForecast = false;
  return {
    show({ fraction, message, expectedSeconds }) {
      if (stderr.isTTY) {
        const bar = '█'.repeat(Math.floor(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
        stderr.write(
          ERASE_LINE +
            `${bar} ${String(Math.floor(100 * fraction)).padStart(3)}% ${message}`.slice(0, (stderr.columns || 80) - 1),
        );
      } else if (expectedSeconds && !hasForecast) {
        hasForecast = true;
        stderr.write(`${message}\n`);
      }
    },
    clear() {
      if (stderr.isTTY) stderr.write(ERASE_LINE);
    },
  };
}
