import { MOST_COLUMNS } from '../grid';
import { Damaged } from './archive';
import type { Book } from './book';
import { isoText, numberText, type Shown } from './number-formats';
import { MOST_SHEET_BYTES, parseInSteps, unescaped, type Attributes } from './xml';

export interface Cell {
  /** Counting from 0. */
  column: number;
  /** As a CSV file would spell it. Empty only for a formula with no saved value. */
  text: string;
  kind: Shown | 'text';
  isFormula: boolean;
}

export interface Row {
  /** Counting from 1. */
  number: number;
  cells: Cell[];
}

/** The rows of a sheet that hold something. The sheet is parsed only as far as they are taken. */
export function* rowsOf(book: Book, part: string): Generator<Row> {
  const ready: Row[] = [];
  let row: Row = { number: 0, cells: [] };
  let [column, stored] = [0, ''];
  let attributesOfCell: Attributes = {};
  let [isFormula, hasValue, inValue, inPhonetics] = [false, false, false, false];
  const steps = parseInSteps(
    book.archive,
    part,
    {
      open(name, attributes) {
        inValue = name === 'v' || (name === 't' && !inPhonetics);
        if (inValue) hasValue = true;
        else if (name === 'c') {
          attributesOfCell = attributes();
          column = attributesOfCell.r ? columnOf(attributesOfCell.r) : column + 1;
          stored = '';
          isFormula = hasValue = false;
        } else if (name === 'row') {
          row = { number: Math.max(Number(attributes().r) || 0, row.number + 1), cells: [] };
          column = -1;
        } else if (name === 'f') isFormula = true;
        else if (name === 'rPh') inPhonetics = true;
      },
      text: (text) => void (stored += inValue ? text : ''),
      close(name) {
        inValue = false;
        if (name === 'c') {
          if (row.cells.length > MOST_COLUMNS) throw new Damaged();
          // A formula may give an empty text, which is a saved value.
          const isUnsaved = isFormula && stored === '' && !(hasValue && attributesOfCell.t === 'str');
          const { text, kind } = valueOf(book, stored, attributesOfCell);
          if (text !== '' || isUnsaved) row.cells.push({ column, text, kind, isFormula });
        } else if (name === 'row' && row.cells.length > 0) ready.push(row);
        else if (name === 'rPh') inPhonetics = false;
      },
    },
    MOST_SHEET_BYTES,
  );
  while (!steps.next().done) yield* ready.splice(0);
  yield* ready;
}

function valueOf(book: Book, stored: string, { t: type = 'n', s: style }: Attributes): Pick<Cell, 'text' | 'kind'> {
  if (stored.trim() === '') return { text: '', kind: 'text' };
  if (type === 'n' && Number.isFinite(Number(stored))) {
    const kind = book.formats[Number(style ?? 0)] ?? 'number';
    return { text: numberText(Number(stored), kind, book.startsIn1904), kind };
  }
  if (type === 'd') return { text: isoText(stored), kind: 'date' };
  if (type === 'b') return { text: /1|true/.test(stored) ? 'TRUE' : 'FALSE', kind: 'text' };
  return { text: (type === 's' ? book.sharedString(Number(stored)) : unescaped(stored)).trim(), kind: 'text' };
}

/** 27 for AB12. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) > 64; at++) column = 26 * column + (reference.charCodeAt(at) & 31);
  return Math.max(column - 1, 0);
}

/** AB12 for the column 27 of row 12. */
export function referenceOf(column: number, row: number): string {
  let letters = '';
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return letters + row;
}
