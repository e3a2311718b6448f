import type { Grid } from '../formats/grid';
import { countOf } from '../messages/format-number';
import type { Problem } from '../messages/problem';
import { gather, type RowProblem } from './gather';
import { findTwins } from './twins';

/**
 * Drops repeated rows, unless some setting has different results: in noisy data an equal result is one more
 * measurement. Each point is a row's inputs and then its response, as models see them.
 */
export function mergeRows(
  grid: Grid,
  rows: number[],
  points: number[][],
): { kept: number[]; hasReplicates: boolean; problems: Problem[] } {
  const twins = findTwins(points).sort((a, b) => a.row - b.row);
  const replicate = twins.find(({ kind }) => kind === 'replicate');
  if (replicate) {
    const [earlier, later] = [rows[replicate.row], rows[replicate.of]].sort((a, b) => a - b);
    const more =
      twins.length > 1
        ? `, and ${countOf(twins.length - 1, 'more row')} repeat${twins.length > 2 ? '' : 's'} a setting`
        : '';
    const message = `This row has the inputs of line ${grid.line(earlier)} but another response${more}. All are kept, and the data is treated as noisy.`;
    const problems: Problem[] = [{ severity: 'info', code: 'replicates', message, ...grid.place(later) }];
    return { kept: rows, hasReplicates: true, problems };
  }
  const found = twins.map(({ row, of, kind }): RowProblem => {
    const other = `line ${grid.line(rows[of])}`;
    const [code, ofOne, ofMany] =
      kind === 'repeat'
        ? ['duplicate-row', `repeats ${other}`, 'repeat another']
        : [
            'near-duplicate',
            `is too close to ${other} to be told apart from it`,
            'are too close to another to be told apart from it',
          ];
    return {
      problem: {
        severity: 'warning',
        code,
        message: `This row ${ofOne}, so it counts once.`,
        ...grid.place(rows[row]),
      },
      cause: code,
      ofMany: (count) => `${count} ${ofMany}, so each counts once. The first is this one, beside ${other}.`,
    };
  });
  const gone = new Set(twins.map(({ row }) => row));
  return { kept: rows.filter((_, index) => !gone.has(index)), hasReplicates: false, problems: gather(found) };
}
