import { getSystemErrorMap } from 'node:util';

/** Bad data, or a file that cannot be read or written: exit status 1. */
export class Failure extends Error {}

/** A command line that makes no sense: exit status 2. */
export class UsageError extends Error {}

/** The reader of the output has gone, which needs no message. */
export class ClosedPipe extends Error {}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Turns the system's error about a file into a `Failure` that names the file. Other errors stay as they are. */
export function aboutFile(name: string, error: unknown): unknown {
  const { errno, message } = error as NodeJS.ErrnoException;
  if (errno === undefined) return error;
  return new Failure(`${name}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`, { cause: error });
}

export function onFile<Result>(name: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw aboutFile(name, error);
  }
}
