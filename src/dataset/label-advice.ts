import { quoted } from '../messages/plain-text';
import type { Problem } from '../messages/problem';
import type { Field } from './fields';

/** Where most labels have so many rows, one with a single row stands out. */
const WELL_USED = 5;
/** Colour codes, spacing, control characters and a closing full stop. */
const UNSEEN = /\p{Cc}\[[\d;]*m|[\s_\p{Cc}\p{Cf}]|\.$/gu;

/** Labels that may be slips of the hand: two that differ only in case or spacing, and one that a single row has. */
export function* adviceOnLabels(field: Field, rows: number[]): Generator<Problem> {
  const { name, variable, values, grid, position } = field;
  const { labels = [] } = variable;
  if (labels.length === 0) return;
  const rowsOf = labels.map((): number[] => []);
  for (const row of rows) rowsOf[values[row]].push(row);
  const used = [...labels.keys()].filter((index) => rowsOf[index].length > 0);
  used.sort((a, b) => rowsOf[b].length - rowsOf[a].length);
  const plain = used.map((index) => labels[index].normalize('NFKC').toLowerCase().replace(UNSEEN, ''));
  const isWellUsed = rowsOf[used[(used.length - 1) >> 1]].length >= WELL_USED;
  for (const [k, index] of used.entries()) {
    const place = grid.place(rowsOf[index][0], position);
    const common = used[plain.indexOf(plain[k])];
    // Short labels, such as the genotypes AA and Aa, differ by case on purpose.
    if (common !== index && plain[k].length >= 3) {
      const message = `${quoted(labels[index])} and ${quoted(labels[common])} in ${quoted(name)} count as two categories. If they are one, spell them alike.`;
      yield { severity: 'warning', code: 'similar-labels', message, ...place };
    } else if (rowsOf[index].length === 1 && isWellUsed) {
      const message = `${quoted(labels[index])} in ${quoted(name)} occurs in this row only, so little is known of it. If it is a slip, mend it.`;
      yield { severity: 'warning', code: 'rare-label', message, ...place };
    }
  }
}
