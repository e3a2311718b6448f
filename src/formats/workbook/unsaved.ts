import { countOf } from '../../messages/format-number';
import { quoted } from '../../messages/plain-text';
import { inputError, type InputError, type Problem } from '../../messages/problem';
import type { Grid } from '../grid';
import { columnNames, findName } from '../names';
import { UNSAVED } from './sheet-text';

const CURE = 'Open the workbook in Excel or LibreOffice and save it, so that its formulas are calculated.';

export function unsavedSheet(file: string): InputError {
  return inputError('unsaved-formulas', `The sheet holds formulas with no saved values. ${CURE}`, { file });
}

/**
 * A warning for each column with formulas that have no saved value. One that is mostly so is refused if it may be
 * `needed`, since another column would take its role.
 */
export function unsavedColumns(grid: Grid, needed?: string[]): Problem[] {
  const names = columnNames(grid);
  const wanted = needed?.map((name) => findName(names, name));
  return names.flatMap((name, column): Problem[] => {
    let [unsaved, filled, first] = [0, 0, 0];
    for (let row = grid.rows - 1; row >= 0; row--) {
      const cell = grid.cell(row, column);
      if (cell !== '') filled++;
      if (cell === UNSAVED) [unsaved, first] = [unsaved + 1, row];
    }
    if (unsaved === 0) return [];
    const message = `${quoted(name)} has ${countOf(unsaved, 'formula')} with no saved value. ${CURE}`;
    const isLost = 2 * unsaved > filled && (grid.headings[column].name !== '' || 2 * filled > grid.rows);
    if (isLost && (wanted?.includes(column) ?? true)) throw inputError('unsaved-formulas', message, grid.place(first));
    return [{ severity: 'warning', code: 'unsaved-formulas', message, ...grid.place(first) }];
  });
}
