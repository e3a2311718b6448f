import { SPREADSHEET_ERROR } from '../cells/marks';
import { MOST_COLUMNS } from '../grid';
import { Integers } from '../integers';

export const WHITESPACE = 'whitespace';

const [TAB, LF, CR, SPACE, QUOTE, HASH] = [9, 10, 13, 32, 34, 35];
const NOT_A_COMMENT = new RegExp(`${SPREADSHEET_ERROR.source}|#{3,}[,;\\t]+[-\\d]`, 'uy');
const REST_OF_LINE = /[^\r\n]*/y;
const MOST_COMMENTS = 10_000;

/** Where a scan begins. */
export interface Start {
  offset: number;
  line: number;
}

/** Where a sticky pattern's match ends. It runs as native code from the start, which a loop over characters does not. */
function runEnd(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex : from;
}

function isSpace(code: number): boolean {
  return code === SPACE || code === TAB || code === 0xfeff;
}

/** The lines of a text cut into cells, kept as offsets. Comments and rows with nothing in them are no records. */
export class Records {
  /** The first comment lines, mark included. */
  readonly comments: { line: number; text: string }[] = [];
  commentCount = 0;
  private readonly lines = new Integers();
  /** For each record, the offset before its first cell and then the end of each cell. */
  private readonly bounds = new Integers();
  /** Where each record begins in `bounds`. */
  private readonly firsts = new Integers();
  /** The separator's code; −1 for whitespace. */
  private readonly code: number;
  private readonly cellPattern: RegExp;
  private nextLine: number;

  constructor(
    readonly text: string,
    readonly separator: string,
    most = Infinity,
    start: Start = { offset: 0, line: 1 },
  ) {
    this.code = separator === WHITESPACE ? -1 : separator.charCodeAt(0);
    const stops = this.code < 0 ? ' \t' : `\\u${this.code.toString(16).padStart(4, '0')}`;
    this.cellPattern = new RegExp(`[^${stops}\\r\\n]*`, 'y');
    this.nextLine = start.line;
    this.firsts.push(0);
    for (let at = start.offset; at < text.length && this.count < most; this.nextLine++) {
      at = this.isComment(this.skipSpace(at)) ? this.scanComment(at) : this.scanRecord(at);
      at += text.charCodeAt(at) === CR && text.charCodeAt(at + 1) === LF ? 2 : 1;
    }
  }

  get count(): number {
    return this.lines.length;
  }

  line(record: number): number {
    return this.lines.items[record];
  }

  width(record: number): number {
    return this.firsts.items[record + 1] - this.firsts.items[record] - 1;
  }

  /** The offsets of the cells `first` to `last`, with the space around them. */
  span(record: number, first = 0, last = this.width(record) - 1): [number, number] {
    const at = this.firsts.items[record];
    return [this.bounds.items[at + first] + 1, this.bounds.items[at + last + 1]];
  }

  source(record: number): string {
    return this.text.slice(...this.span(record));
  }

  isQuoted(record: number, column: number): boolean {
    return column < this.width(record) && /^\s*"/.test(this.text.slice(...this.span(record, column, column)));
  }

  /** The first record on or after a line. */
  from(line: number): number {
    let record = 0;
    while (record < this.count && this.line(record) < line) record++;
    return record;
  }

  cell(record: number, column: number): string {
    const at = this.firsts.items[record] + column;
    if (at + 1 >= this.firsts.items[record + 1]) return '';
    const cell = this.text.slice(this.bounds.items[at] + 1, this.bounds.items[at + 1]).trim();
    const isQuoted = cell.charCodeAt(0) === QUOTE && cell.length > 1 && cell.endsWith('"');
    return isQuoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
  }

  cells(record: number, most = Infinity): string[] {
    return Array.from({ length: Math.min(this.width(record), most) }, (_, column) => this.cell(record, column));
  }

  private skipSpace(from: number): number {
    let at = from;
    while (isSpace(this.text.charCodeAt(at)) && this.text.charCodeAt(at) !== this.code) at++;
    return at;
  }

  private isComment(at: number): boolean {
    const first = this.text[at];
    if (first === '/' || first === '`') return this.text[at + 1] === first;
    if (first !== '#') return first === '%' || first === '!';
    NOT_A_COMMENT.lastIndex = at;
    return !NOT_A_COMMENT.test(this.text);
  }

  private scanComment(from: number): number {
    const end = runEnd(REST_OF_LINE, this.text, from);
    if (this.commentCount++ < MOST_COMMENTS)
      this.comments.push({ line: this.nextLine, text: this.text.slice(from, end).trim() });
    return end;
  }

  /** Returns the offset of the record's line end. */
  private scanRecord(from: number): number {
    const { text, bounds, code } = this;
    const line = this.nextLine;
    const first = bounds.length;
    let isBlank = true;
    let at = from;
    bounds.push(from - 1);
    for (; ; at++) {
      const start = this.skipSpace(at);
      const opening = text.charCodeAt(start);
      const isRemark = opening === HASH && isSpace(text.charCodeAt(start + 1)) && !isBlank;
      if (code < 0 && (isRemark || this.endsLine(start))) {
        at = runEnd(REST_OF_LINE, this.text, start);
        break;
      }
      // Cutting stops once a row is too wide to be used.
      if (bounds.length - first > MOST_COLUMNS) at = runEnd(REST_OF_LINE, this.text, start);
      else at = this.cellEnd(opening === QUOTE ? this.quotedEnd(start) : start);
      if (at > start && !(opening === QUOTE && at === start + 2)) isBlank = false;
      bounds.push(at);
      if (this.endsLine(at)) break;
    }
    if (isBlank) bounds.length = first;
    else {
      this.lines.push(line);
      this.firsts.push(bounds.length);
    }
    return at;
  }

  private endsLine(at: number): boolean {
    return at >= this.text.length || this.text.charCodeAt(at) === LF || this.text.charCodeAt(at) === CR;
  }

  private cellEnd(from: number): number {
    return runEnd(this.cellPattern, this.text, from);
  }

  /** One past the closing quote; or `opening`, when the quote is a stray one and so plain text. */
  private quotedEnd(opening: number): number {
    const { text } = this;
    let closing = text.indexOf('"', opening + 1);
    while (closing >= 0 && text.charCodeAt(closing + 1) === QUOTE) closing = text.indexOf('"', closing + 2);
    const after = this.code < 0 ? closing + 1 : this.skipSpace(closing + 1);
    if (closing < 0 || this.cellEnd(after) !== after) return opening;

    const inside = text.slice(opening, closing);
    if (!inside.includes('\n') && !inside.includes('\r')) return closing + 1;
    // A cell may span lines, but two stray quotes must not swallow the rows between them.
    const lines = inside.split(/\r\n?|\n/);
    const width = this.count > 0 ? Math.max(this.width(this.count - 1), 2) : Infinity;
    const isRow = (line: string): boolean => /\d/.test(line) && line.split(this.separator, width).length === width;
    if (this.code < 0 || lines.slice(1).some(isRow)) return opening;
    this.nextLine += lines.length - 1;
    return closing + 1;
  }
}
