import { terminalSafe } from '../messages/plain-text';

export interface Column<Row> {
  heading: string;
  cell(row: Row): string;
  isText?: boolean;
}

export function text(lines: string[]): string {
  return lines.map((line) => `${terminalSafe(line).trimEnd()}\n`).join('');
}

/** Text is set to the left, and numbers to the right. */
export function table<Row>(columns: Column<Row>[], rows: Row[]): string[] {
  const cells = [columns.map(({ heading }) => heading), ...rows.map((row) => columns.map(({ cell }) => cell(row)))];
  const widths = columns.map((_, k) => Math.max(...cells.map((line) => line[k].length)));
  return cells.map((line) =>
    line.map((cell, k) => (columns[k].isText ? cell.padEnd(widths[k]) : cell.padStart(widths[k]))).join('  '),
  );
}
