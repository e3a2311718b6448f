import { terminalSafe } from '../messages/plain-text';
import { sum } from '../numerics/vectors';

/** Names are never wrapped to less than this. */
const NAME_WIDTH = 30;

export interface Column<Row> {
  heading: string;
  cell(row: Row): string;
  isText?: boolean;
}

export function text(lines: string[]): string {
  return lines.map((line) => `${terminalSafe(line).trimEnd()}\n`).join('');
}

/** Text is set to the left, and numbers to the right. The first column of text wraps to keep lines under `width`. */
export function table<Row>(columns: Column<Row>[], rows: Row[], width = Infinity): string[] {
  const cells = [columns.map(({ heading }) => heading), ...rows.map((row) => columns.map(({ cell }) => cell(row)))];
  const widths = columns.map((_, k) => Math.max(...cells.map((line) => line[k].length)));
  const name = Math.max(
    0,
    columns.findIndex(({ isText }) => isText),
  );
  const excess = sum(widths) + 2 * (columns.length - 1) - (width - 1);
  widths[name] = Math.min(widths[name], Math.max(NAME_WIDTH, widths[name] - excess));
  return cells.flatMap((line) => {
    const [first, ...rest] = wrapped(line[name], widths[name]);
    return [line.with(name, first), ...rest.map((part) => line.map((_, k) => (k === name ? part : '')))].map((parts) =>
      parts.map((cell, k) => (columns[k].isText ? cell.padEnd(widths[k]) : cell.padStart(widths[k]))).join('  '),
    );
  });
}

/** Lines after the first are indented. */
function wrapped(name: string, width: number): string[] {
  const [first, ...words] = name.split(' ');
  const lines = [first];
  for (const word of words) {
    if (lines[lines.length - 1].length + 1 + word.length <= width) lines[lines.length - 1] += ` ${word}`;
    else lines.push(`  ${word}`);
  }
  return lines;
}
