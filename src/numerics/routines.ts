import { ROUTINES_BASE64 } from './generated/routines';

type Routine = (...addressesAndSizes: number[]) => number;

/** The exports of assembly/index.ts, where each is described. */
type Routines = Record<
  | 'heapBase'
  | 'multiply'
  | 'cholesky'
  | 'invertTransposed'
  | 'solveRows'
  | 'solveForward'
  | 'solveBackward'
  | 'addKernel'
  | 'addSlope'
  | 'weighSlope'
  | 'addRows'
  | 'dotRows'
  | 'rowSquares'
  | 'squareRows'
  | 'weighSquares'
  | 'addSecondMoment'
  | 'copyRows'
  | 'scaleRows'
  | 'zero'
  | 'zeroAboveDiagonal',
  Routine
>;

/** The little of the WebAssembly API that is used here; Node's types do not declare it. */
declare const WebAssembly: {
  Memory: new (limits: { initial: number; maximum: number; shared: boolean }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Routines };
};
interface Memory {
  buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

const PAGE = 65536;

let interrupt: (() => void) | undefined;

/** Long routines call `check` every few milliseconds; it cancels them by throwing. */
export function setInterrupt(check: (() => void) | undefined): void {
  interrupt = check;
}

/** For long loops outside the routines. */
export function checkpoint(): void {
  interrupt?.();
}

interface Machine {
  routines: Routines;
  memory: Memory;
  buffer: SharedArrayBuffer;
  top: number;
}

let machine: Machine | undefined;

/** The most that the routines' memory may grow to, and what a user can do once that is reached. */
export interface MemoryLimit {
  bytes: number;
  advice: string;
}

let limit: MemoryLimit = { bytes: 65536 * PAGE, advice: 'Use fewer rows or fewer threads, or close other programs.' };

/** Before the first routine runs. */
export function setMemoryLimit(given: MemoryLimit | undefined): void {
  limit = given ?? limit;
}

function explainingShortage<T>(reserve: () => T): T {
  try {
    return reserve();
  } catch (cause) {
    throw new Error(`Memory ran out. ${limit.advice}`, { cause });
  }
}

function start(): Machine {
  const maximum = Math.floor(limit.bytes / PAGE);
  // Each thread has its own memory. It is declared shared only because views of such a memory survive its growth.
  const memory = explainingShortage(() => new WebAssembly.Memory({ initial: 16, maximum, shared: true }));
  const module = new WebAssembly.Module(Buffer.from(ROUTINES_BASE64, 'base64'));
  const { exports } = new WebAssembly.Instance(module, { env: { memory }, host: { checkpoint } });
  return { routines: exports, memory, buffer: memory.buffer, top: exports.heapBase() };
}

export function routines(): Routines {
  return (machine ??= start()).routines;
}

/** Uninitialised numbers in the routines' memory. They last until the enclosing `withScratch` ends. */
export function allocate(length: number): Float64Array {
  machine ??= start();
  const address = machine.top;
  const end = address + Math.ceil(length / 8) * 64;
  if (end > machine.buffer.byteLength) {
    const { memory, buffer } = machine;
    explainingShortage(() => memory.grow(Math.ceil((end - buffer.byteLength) / PAGE) + 32));
    machine.buffer = memory.buffer;
  }
  machine.top = end;
  return new Float64Array(machine.buffer, address, length);
}

/** Copies a vector to scratch memory. */
export function toScratch(values: ArrayLike<number>): Float64Array {
  const copy = allocate(values.length);
  copy.set(values);
  return copy;
}

/** Frees every matrix that `work` allocates, so none may be part of what it returns. */
export function withScratch<T>(work: () => T): T {
  machine ??= start();
  const { top } = machine;
  try {
    return work();
  } finally {
    machine.top = top;
  }
}

/** For matrices that outlive a task: the function that it returns frees all that is allocated from now on. */
export function markScratch(): () => void {
  const own = (machine ??= start());
  const { top } = own;
  return () => void (own.top = top);
}

export function scratchInUse(): number {
  return machine?.top ?? 0;
}

/** The most that this thread has needed at once; WebAssembly memory never shrinks. */
export function scratchBytes(): number {
  return machine?.buffer.byteLength ?? 0;
}
