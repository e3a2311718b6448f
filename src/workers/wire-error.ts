import { InputError } from '../messages/problem';

/** An error as plain data: a message between threads keeps neither an error's class nor its fields. */
export interface WireError {
  name: string;
  message: string;
  problems?: InputError['problems'];
}

export function toWire(error: unknown): WireError {
  if (!(error instanceof Error)) return { name: 'Error', message: String(error) };
  return {
    name: error.name,
    message: error.message,
    problems: error instanceof InputError ? error.problems : undefined,
  };
}

export function fromWire({ name, message, problems }: WireError): Error {
  return problems ? new InputError(problems) : Object.assign(new Error(message), { name });
}

export function threadDied(cause: unknown): Error {
  const reason = cause instanceof Error ? cause.message : `exit code ${String(cause)}`;
  return new Error(
    `A worker thread stopped unexpectedly (${reason}). Run the estimate again; if memory is short, use fewer threads.`,
  );
}
