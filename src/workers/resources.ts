import { readFileSync } from 'node:fs';
import os from 'node:os';
import type { MemoryLimit } from '../numerics/routines';

const GB = 2 ** 30;
/** More would take longer to start than they save on most tables, and would crowd a shared machine. */
const MOST_DEFAULT_THREADS = 8;
/** Tasks wait rather than take more than this together, or than half of the machine's or container's memory. */
const MOST_TASK_BYTES = 3.2 * GB;
/** What an idle thread keeps in memory, with room to work. */
const THREAD_BYTES = GB / 8;

// Address space that is reserved and mostly never used, from VmSize under Node 20 and 24. `ulimit -v` counts it all.
const PROCESS_SPACE = 1.75 * GB;
const THREAD_SPACE = 0.625 * GB;
/** A WebAssembly memory of any size takes this much, so that the processor checks its bounds. */
const GUARDED_MEMORY_SPACE = 10 * GB;
const LARGEST_MEMORY = 4 * GB;
/** Threads are given up before their memories shrink below this, which a few thousand rows need. */
const ROOMY_MEMORY = 2 * GB;
const LEAST_MEMORY = GB / 16;

/** With this option Node checks bounds in code, and a memory reserves only its largest size. Since Node 20.15. */
export const UNGUARDED = '--disable-wasm-trap-handler';

export interface Host {
  cores: number;
  /** The container's limit, if that is less than the machine has. */
  memory: number;
  /** `ulimit -v`, in bytes. */
  addressSpace: number;
  unguarded: boolean;
}

/** What a pool of threads may use. */
export interface Resources {
  threads: number;
  taskBytes: number;
  /** For the routines of each thread, the coordinating one too. Only under `ulimit -v`, or where memory is scarce. */
  memoryLimit?: MemoryLimit;
  /** Whether one more thread may be started. Under `ulimit -v` the others have taken all the addresses. */
  hasSpareThread: boolean;
}

/** Only Linux enforces it. */
function addressSpaceLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

export function thisHost(): Host {
  return {
    cores: os.availableParallelism(),
    memory: Math.min(os.totalmem(), process.constrainedMemory() || Infinity),
    addressSpace: addressSpaceLimit(),
    unguarded: `${process.execArgv.join(' ')} ${process.env.NODE_OPTIONS}`.includes(UNGUARDED),
  };
}

/** Whether the work should move to a process of its own, started with `UNGUARDED`. */
export function needsUnguardedProcess(): boolean {
  const { addressSpace, unguarded } = thisHost();
  return addressSpace < Infinity && !unguarded && process.allowedNodeEnvironmentFlags.has(UNGUARDED);
}

function adviceFor({ addressSpace, unguarded }: Host): string {
  const flag = unguarded ? '' : ` With NODE_OPTIONS=${UNGUARDED}, Node 20.15 or later needs far less.`;
  const limit = `"ulimit -v" limits the address space to ${(addressSpace / GB).toFixed(1)} GB here, which is too little.`;
  return `${limit} Raise the limit, or run on a compute node.${flag}`;
}

/** A process that outgrows its container is killed without a word, so a thread stops short of that. */
function limitWithin(memory: number): MemoryLimit | undefined {
  const bytes = 0.75 * memory;
  const advice = `This machine or container has ${(memory / GB).toFixed(1)} GB. Give it more, or use fewer rows.`;
  return bytes < LARGEST_MEMORY ? { bytes, advice } : undefined;
}

/** `wanted` threads are cut down only by `ulimit -v`. Their number never changes a result. */
export function resourcesFor(host: Host, wanted?: number): Resources {
  const { cores, memory, addressSpace, unguarded } = host;
  const taskBytes = Math.min(MOST_TASK_BYTES, memory / 2);
  let threads = wanted || Math.max(1, Math.min(cores, MOST_DEFAULT_THREADS, Math.floor(memory / 2 / THREAD_BYTES)));
  const scarce = limitWithin(memory);
  if (addressSpace === Infinity) return { threads, taskBytes, memoryLimit: scarce, hasSpareThread: true };

  const share = (): number => (addressSpace - PROCESS_SPACE - threads * THREAD_SPACE) / (threads + 1);
  while (threads > 1 && share() < (unguarded ? ROOMY_MEMORY : GUARDED_MEMORY_SPACE)) threads--;
  const advice = adviceFor(host);
  if (share() < (unguarded ? LEAST_MEMORY : GUARDED_MEMORY_SPACE)) throw new Error(advice);
  const bytes = Math.min(share(), LARGEST_MEMORY);
  const memoryLimit = scarce && scarce.bytes < bytes ? scarce : { bytes, advice };
  return { threads, taskBytes, memoryLimit, hasSpareThread: false };
}
