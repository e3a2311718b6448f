/** Heavy work, as a pure function from plain data to plain data, so that any thread may do it. */
export interface Task<Input, Output> {
  perform(input: Input): Output;
  /** About the most memory that it holds at once. */
  bytes(input: Input): number;
  /** Its large inputs all carry a key, so its result can be found again by them. */
  isKeyed: boolean;
  /** It keeps matrices from one call to the next, so every call should go to the same thread. */
  isResident: boolean;
}

export type TaskTable = Record<string, Task<never, unknown>>;

/** Runs a task of a table somewhere. It rejects once the work that it belongs to is cancelled. */
export type Runner<Table extends TaskTable> = <Name extends keyof Table>(
  name: Name,
  input: Parameters<Table[Name]['perform']>[0],
) => Promise<ReturnType<Table[Name]['perform']>>;

export function task<Input, Output>(
  perform: (input: Input) => Output,
  bytes: (input: NoInfer<Input>) => number,
  { isKeyed = true, isResident = false } = {},
): Task<Input, Output> {
  return { perform, bytes, isKeyed, isResident };
}

/** The size of `count` square matrices. */
export function matrixBytes(rows: number, count: number): number {
  return 8 * rows ** 2 * count;
}
