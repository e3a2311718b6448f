/** Something the user should know about their input or the result, with its place when it has one. */
export interface Problem {
  severity: 'error' | 'warning' | 'info';
  /** A stable kebab-case name, such as `duplicate-row`. */
  code: string;
  /** The cause and the next step, in plain sentences. It does not repeat the file or the line. */
  message: string;
  file?: string;
  /** Counts from 1. In a workbook, the sheet's row. */
  line?: number;
  /** The cell's first character within the line, counting UTF-16 units from 1. */
  column?: number;
  /** One past the cell's last character. */
  endColumn?: number;
  /** When one message stands for many rows: their other places, in the same file. */
  more?: Pick<Problem, 'line' | 'column' | 'endColumn'>[];
}

export type Place = Pick<Problem, 'file' | 'line' | 'column' | 'endColumn'>;

/** The problem once for each row that it stands for. */
export function atEachPlace({ more = [], ...problem }: Problem): Problem[] {
  return [problem, ...more.map(({ line, column, endColumn }) => ({ ...problem, line, column, endColumn }))];
}

/** `runs.csv:12:7: message`, the form that terminals and editors turn into a link. */
export function describeProblem({ file, line, column, message }: Problem): string {
  const place = [file, line, line === undefined ? undefined : column].filter((part) => part !== undefined);
  return place.length > 0 ? `${place.join(':')}: ${message}` : message;
}

/** Input that cannot give a result. Its message is written for the user. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** The first problem is the cause; any others were found on the way and may explain it. */
  constructor(readonly problems: [Problem, ...Problem[]]) {
    super(describeProblem(problems[0]));
  }
}

export function inputError(code: string, message: string, place: Place = {}): InputError {
  return new InputError([{ severity: 'error', code, message, ...place }]);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
