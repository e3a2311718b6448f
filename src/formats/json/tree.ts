import { createScanner, type JSONScanner } from 'jsonc-parser';
import { Integers } from '../integers';

/** A list or an object, with its offsets. A scalar is only its index in `Tree.starts` and `Tree.ends`. */
export interface Container {
  /** Absent in a list. */
  keys?: string[];
  items: Value[];
  start: number;
  end: number;
}

export type Value = Container | number;

export class JsonFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

const DEEPEST = 40;
const LONGEST_KEY = 200;
// jsonc-parser's token kinds are a const enum, which cannot be imported into an isolated module.
const [OPEN_BRACE, CLOSE_BRACE, OPEN_BRACKET, CLOSE_BRACKET, COMMA, COLON, STRING, END] = [1, 2, 3, 4, 5, 6, 10, 17];

/** Parses JSON as programs write it: with comments, trailing commas, NaN and Infinity. Every value keeps its place. */
export class Tree {
  private readonly starts = new Integers();
  private readonly ends = new Integers();
  /** Records with the same keys share one array of them. */
  private readonly lastKeys: string[][] = [];
  private scanner: JSONScanner = createScanner('');
  private origin = 0;
  private token = END;

  /** How many lists and objects were parsed. */
  containers = 0;

  /** `onItem` hears of each item as it is added to the `items` of a list, an object or the text, and may throw to stop. */
  constructor(
    readonly text: string,
    private readonly onItem: (items: Value[], isObject: boolean) => void,
  ) {}

  /** The values that follow one another between two offsets. Throws a `JsonFault`. */
  parse(from: number, to: number): Value[] {
    this.scanner = createScanner(this.text.slice(from, to), true);
    this.origin = from;
    const values: Value[] = [];
    for (this.advance(); this.token !== END;) {
      values.push(this.value(0));
      this.onItem(values, false);
      if (this.token === COMMA) this.advance();
    }
    return values;
  }

  span(value: Value): [number, number] {
    return typeof value === 'number' ? [this.starts.items[value], this.ends.items[value]] : [value.start, value.end];
  }

  /** A scalar as a cell's text; null is an empty cell. */
  cell(scalar: number): string {
    const text = this.text.slice(this.starts.items[scalar], this.ends.items[scalar]);
    if (!text.startsWith('"')) return text === 'null' ? '' : text;
    const scanner = createScanner(text);
    scanner.scan();
    return scanner.getTokenValue().trim();
  }

  private get offset(): number {
    return this.origin + this.scanner.getTokenOffset();
  }

  private advance(): number {
    this.token = this.scanner.scan();
    if (this.token === STRING && this.scanner.getTokenError())
      throw new JsonFault('a text is broken or not closed', this.offset);
    return this.token;
  }

  private value(depth: number): Value {
    if (this.token === OPEN_BRACE || this.token === OPEN_BRACKET) return this.container(depth);
    if (this.token <= COLON || this.token === END) throw new JsonFault('a value is missing', this.offset);
    this.starts.push(this.offset);
    // The scanner reads -Infinity as two tokens.
    if (this.text.startsWith('-Infinity', this.offset)) this.advance();
    this.ends.push(this.offset + this.scanner.getTokenLength());
    this.advance();
    return this.starts.length - 1;
  }

  private container(depth: number): Container {
    this.containers++;
    const start = this.offset;
    if (depth > DEEPEST) throw new JsonFault('the brackets are nested too deeply', start);
    const closing = this.token === OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET;
    const keys: string[] = [];
    const items: Value[] = [];
    for (this.advance(); this.token !== closing;) {
      if (closing === CLOSE_BRACE) {
        if (this.token !== STRING) throw new JsonFault('a name in double quotes is missing', this.offset);
        keys.push(this.scanner.getTokenValue().slice(0, LONGEST_KEY));
        if (this.advance() !== COLON) throw new JsonFault('a colon is missing', this.offset);
        this.advance();
      }
      items.push(this.value(depth + 1));
      this.onItem(items, closing === CLOSE_BRACE);
      if (this.token === COMMA) this.advance();
      else if (this.token !== closing) throw new JsonFault('a comma or a closing bracket is missing', this.offset);
    }
    const end = this.offset + 1;
    this.advance();
    // A copy has no spare capacity, which would triple the memory of small records.
    return { keys: closing === CLOSE_BRACE ? this.shared(keys, depth) : undefined, items: items.slice(), start, end };
  }

  private shared(keys: string[], depth: number): string[] {
    const last = this.lastKeys[depth];
    if (last?.length !== keys.length || keys.some((key, index) => key !== last[index])) this.lastKeys[depth] = keys;
    return this.lastKeys[depth];
  }
}
