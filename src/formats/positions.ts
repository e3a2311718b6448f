/** Finds the line and column, both counting from 1, of offsets in `text`. */
export function positionsIn(text: string): (offset: number) => { line: number; column: number } {
  const endsLine = (at: number): boolean => text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n');
  let count = 1;
  for (let at = 0; at < text.length; at++) if (endsLine(at)) count++;
  const starts = new Int32Array(count);
  for (let at = 0, line = 1; at < text.length; at++) if (endsLine(at)) starts[line++] = at + 1;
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
