import { Integers } from './integers';

/** Finds the line and column, both counting from 1, of offsets in `text`. */
export function positionsIn(text: string): (offset: number) => { line: number; column: number } {
  const lines = new Integers();
  lines.push(0);
  for (const lineEnd = /\r\n?|\n/g; lineEnd.test(text);) lines.push(lineEnd.lastIndex);
  const starts = lines.items.subarray(0, lines.length);
  return (offset) => {
    let low = 0;
    for (let high = starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  };
}

/** The line end that `text` uses first. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}

/** At most `most` indexes below `count`, evenly spread. */
export function spread(count: number, most: number): number[] {
  const length = Math.min(count, most);
  return Array.from({ length }, (_, index) => Math.floor((index * count) / length));
}
