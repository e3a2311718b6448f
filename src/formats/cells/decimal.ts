import type { Grid } from '../grid';
import { LIMITS } from '../../messages/limits';
import { spread } from '../positions';
import { marksShown, otherMark, type DecimalMark } from './number';
import { withoutUnit } from './units';

interface Evidence {
  decimal: Set<DecimalMark | undefined>;
  grouping: Set<DecimalMark | undefined>;
}

interface Verdict {
  decimal: DecimalMark;
  /** `warning` when the reading is only likely; `error` when nothing favours either. */
  doubt?: 'warning' | 'error';
}

const fileEvidence = new WeakMap<Grid, Evidence>();

function evidenceIn(grid: Grid, columns: number[], mostRows: number): Evidence {
  const evidence: Evidence = { decimal: new Set(), grouping: new Set() };
  for (const row of spread(grid.rows, mostRows)) {
    for (const column of columns) {
      const shown = marksShown(withoutUnit(grid.cell(row, column)));
      evidence.decimal.add(shown.decimal);
      evidence.grouping.add(shown.grouping);
    }
  }
  return evidence;
}

function evidenceInFile(grid: Grid): Evidence {
  const evidence = fileEvidence.get(grid) ?? evidenceIn(grid, spread(grid.headings.length, 100), 300);
  fileEvidence.set(grid, evidence);
  return evidence;
}

/** Settles a column's numbers like 1,234 (`mark` is their mark): by its other cells, then by the rest of the file. */
export function settleMark(grid: Grid, column: number, mark: DecimalMark, fallback?: DecimalMark): Verdict {
  const other = otherMark(mark);
  const own = evidenceIn(grid, [column], LIMITS.rows);
  if (own.decimal.has(mark)) return { decimal: mark, doubt: own.grouping.has(mark) ? 'error' : undefined };
  if (own.grouping.has(mark)) return { decimal: other };
  const file = evidenceInFile(grid);
  const usesCommas = file.decimal.has(',') || grid.reading.separator === ';';
  if (usesCommas && !file.grouping.has(mark) && !own.decimal.has(other) && areRoundThousands(grid, column)) {
    return { decimal: other, doubt: 'warning' };
  }
  if (file.decimal.has(other)) {
    if (!file.decimal.has(mark)) return { decimal: other, doubt: file.grouping.has(mark) ? undefined : 'warning' };
    return { decimal: own.decimal.has(other) ? other : '.', doubt: 'warning' };
  }
  if (file.decimal.has(mark)) return { decimal: mark };
  if (mark === '.' && grid.reading.separator === ',') return { decimal: mark };
  if (fallback) return { decimal: fallback, doubt: fallback === mark ? undefined : 'warning' };
  // Semicolons separate cells where commas are decimal marks.
  return { decimal: mark, doubt: mark === '.' || grid.reading.separator === ';' ? undefined : 'error' };
}

/** Whatever writes 987 with no decimals does not write one as 1,000. */
function areRoundThousands(grid: Grid, column: number): boolean {
  const cells = spread(grid.rows, LIMITS.rows).map((row) => grid.cell(row, column));
  return cells.some((cell) => /^-?\d{2,3}$/.test(cell)) && cells.some((cell) => /[.,]\d\d0$/.test(cell));
}

/** The mark that the file's numbers show, where they show one. */
export function decimalMarkOf(grid: Grid): DecimalMark | undefined {
  const { decimal } = evidenceInFile(grid);
  return ([',', '.'] as const).find((mark) => decimal.has(mark));
}
