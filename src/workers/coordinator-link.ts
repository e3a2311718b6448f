import { fork } from 'node:child_process';
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { FromCoordinator, ToCoordinator } from './protocol';
import { needsUnguardedProcess, UNGUARDED } from './resources';

// The coordinator is a thread. Under `ulimit -v` it is a process, since only a process can be given Node's options.

/** The engine's end. */
export interface Coordinator {
  send(message: ToCoordinator): void;
  stop(): Promise<unknown>;
}

interface Listeners {
  receive(message: FromCoordinator): void;
  /** With an error or an exit code. */
  lose(cause: unknown): void;
}

export function startCoordinator(file: string, threads: number | undefined, { receive, lose }: Listeners): Coordinator {
  if (!needsUnguardedProcess()) {
    const worker = new Worker(file, { workerData: { threads }, execArgv: [] });
    worker.on('message', receive).on('error', lose).on('exit', lose);
    return { send: (message) => worker.postMessage(message), stop: () => worker.terminate() };
  }
  const child = fork(file, [String(threads ?? 0)], { execArgv: [UNGUARDED], serialization: 'advanced' });
  child.on('message', receive).on('error', lose);
  child.on('exit', (code, signal) => lose(code ?? new Error(`signal ${signal}`)));
  return { send: (message) => child.send(message), stop: async () => child.kill() };
}

/** The coordinator's end. */
export function joinEngine(receive: (message: ToCoordinator) => void): {
  threads?: number;
  send(message: FromCoordinator): void;
} {
  const port = parentPort?.on('message', receive);
  if (port) return { ...(workerData as { threads?: number }), send: (message) => port.postMessage(message) };
  process.on('message', receive).on('disconnect', () => process.exit());
  return { threads: Number(process.argv[2]), send: (message) => process.send?.(message) };
}
