import { decimalMarkOf } from '../formats/cells/decimal';
import { type DecimalMark, writeNumber } from '../formats/cells/number';
import type { SourceFile } from '../formats/source';
import { csvCell } from '../messages/plain-text';
import type { StudySettings } from '../study/types';
import type { Variable } from './dataset';
import { spellValue } from './spelling';
import { readTable } from './table';

/** Runs as text to paste into a sheet, with one decimal mark. */
interface CopiedRuns {
  decimal: DecimalMark;
  text: string;
}

/**
 * The runs with the table's decimal mark. A workbook's true numbers have none, since the mark is a setting of the
 * spreadsheet program: unless the study or cells of text settle it, both spellings are given.
 */
export async function copiedRuns(
  data: SourceFile,
  study: StudySettings,
  inputs: Variable[],
  sites: number[][],
): Promise<CopiedRuns[]> {
  const { grids } = await readTable(data, { ...study, join: undefined }, async () => data);
  const known = study.format?.decimal ?? (decimalMarkOf(grids[0]) === ',' ? ',' : undefined);
  const marks: DecimalMark[] = known ? [known] : ['.', ','];
  return marks.map((decimal) => {
    const cell = (held: number, j: number): string => {
      const value = spellValue(inputs[j], held);
      return typeof value === 'number' ? writeNumber(value, decimal) : csvCell(value);
    };
    return { decimal, text: sites.map((site) => site.map(cell).join('\t')).join('\n') };
  });
}
