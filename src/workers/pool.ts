import { Worker } from 'node:worker_threads';
import { setMemoryLimit } from '../numerics/routines';
import { taskNamed, type RunTask } from '../session/tasks';
import type { ComputeSetup, FromCompute, ToCompute } from './protocol';
import { type Resources, resourcesFor, thisHost } from './resources';
import { fromWire, threadDied } from './wire-error';

interface Job {
  task: ToCompute;
  bytes: number;
  signal?: AbortSignal;
  resolve(value: unknown): void;
  reject(reason: unknown): void;
}

interface Thread {
  worker: Worker;
  cancelled: Int32Array;
  scratchBytes: number;
  job?: Job;
}

/** A thread that has grown beyond this is replaced once it is idle, since its memory cannot shrink. */
const LARGE_THREAD = 128 * 2 ** 20;
const IDLE_MS = 15_000;

/** Computing threads that stay warm between runs. Idle ones do not keep the process alive. */
export class ThreadPool {
  readonly size: number;
  private readonly resources: Resources;
  private threads: Thread[] = [];
  private queue: Job[] = [];
  private idleTimer?: NodeJS.Timeout;
  /** One more thread, started on first use, for resident tasks. They never wait behind an estimate. */
  private residence?: ThreadPool;

  /** `file` is the path of dist/compute.js. */
  constructor(
    private readonly file: string,
    size?: number,
  ) {
    this.resources = resourcesFor(thisHost(), size);
    this.size = this.resources.threads;
    setMemoryLimit(this.resources.memoryLimit);
  }

  /** Starts the threads now, so that they are ready by the time the data has been read. */
  warmUp(): void {
    while (this.threads.length < this.size) this.spawn();
  }

  /** Runs tasks until `signal` aborts. Urgent tasks, for what is on screen, go ahead of those that wait. */
  runner(signal?: AbortSignal, urgent = false): RunTask {
    const anywhere = this.queuer(signal, urgent);
    if (!this.resources.hasSpareThread) return anywhere;
    let resident: RunTask | undefined;
    return (name, input) => {
      if (!taskNamed(name).isResident) return anywhere(name, input);
      resident ??= (this.residence ??= new ThreadPool(this.file, 1)).queuer(signal, false);
      return resident(name, input);
    };
  }

  private queuer(signal: AbortSignal | undefined, urgent: boolean): RunTask {
    signal?.addEventListener('abort', () => this.cancel(signal), { once: true });
    return (name, input) =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted();
        const job = {
          task: { name, input },
          bytes: taskNamed(name).bytes(input),
          signal,
          resolve: resolve as Job['resolve'],
          reject,
        };
        if (urgent) this.queue.unshift(job);
        else this.queue.push(job);
        this.dispatch();
      });
  }

  private cancel(signal: AbortSignal): void {
    const waiting = this.queue.filter((job) => job.signal === signal);
    this.queue = this.queue.filter((job) => job.signal !== signal);
    for (const job of waiting) job.reject(signal.reason);
    for (const { job, cancelled } of this.threads) {
      if (job?.signal !== signal) continue;
      Atomics.store(cancelled, 0, 1);
      job.reject(signal.reason);
    }
  }

  private dispatch(): void {
    clearTimeout(this.idleTimer);
    while (this.queue.length > 0) {
      const inUse = this.threads.reduce((total, { job }) => total + (job?.bytes ?? 0), 0);
      if (inUse > 0 && inUse + this.queue[0].bytes > this.resources.taskBytes) return;
      // The thread that has grown most goes first, so that large tasks do not make every thread grow in turn.
      const idle = this.threads.filter(({ job }) => !job).sort((a, b) => b.scratchBytes - a.scratchBytes);
      const thread = idle.at(0) ?? (this.threads.length < this.size ? this.spawn() : undefined);
      if (!thread) return;
      thread.job = this.queue.shift();
      Atomics.store(thread.cancelled, 0, 0);
      thread.worker.ref();
      thread.worker.postMessage(thread.job?.task);
    }
    if (this.threads.every(({ job }) => !job)) this.idleTimer = setTimeout(() => this.retireLarge(), IDLE_MS).unref();
  }

  private spawn(): Thread {
    const cancelled = new Int32Array(new SharedArrayBuffer(4));
    const setup: ComputeSetup = { cancelled, memoryLimit: this.resources.memoryLimit };
    // The host's own flags, such as --input-type or --inspect, mean nothing to this file.
    const thread: Thread = {
      worker: new Worker(this.file, { workerData: setup, execArgv: [] }),
      cancelled,
      scratchBytes: 0,
    };
    thread.worker.on('message', (reply: FromCompute) => {
      const { job } = thread;
      thread.job = undefined;
      thread.scratchBytes = reply.scratchBytes;
      thread.worker.unref();
      this.dispatch();
      if ('error' in reply) job?.reject(fromWire(reply.error));
      else job?.resolve(reply.value);
    });
    const lose = (cause: unknown): void => {
      if (!this.threads.includes(thread)) return;
      this.threads = this.threads.filter((other) => other !== thread);
      thread.job?.reject(threadDied(cause));
      // After the rejection has had its chance to cancel the rest of that run.
      setImmediate(() => this.dispatch());
    };
    thread.worker.on('error', lose).on('exit', lose).unref();
    this.threads.push(thread);
    return thread;
  }

  private retireLarge(): void {
    const large = this.threads.filter(({ scratchBytes }) => scratchBytes > LARGE_THREAD);
    this.threads = this.threads.filter((thread) => !large.includes(thread));
    for (const { worker } of large) void worker.terminate();
  }
}
