/** A computation that the arithmetic cannot carry out. The message is a clause for the user. */
export class NumericalError extends Error {
  override readonly name = 'NumericalError';
}

/** By name, which unlike the class survives a message between threads. */
export function isNumericalError(error: unknown): error is NumericalError {
  return error instanceof Error && error.name === 'NumericalError';
}
