export const EXIT = { agree: 0, divergence: 1, usage: 2, harness: 3, interrupted: 130 } as const;

/** A failure that is explained to the user in words, without a stack trace. */
export abstract class ExplainedError extends Error {
  abstract readonly exitCode: number;
}

/** The user gave something that we cannot use. */
export class UsageError extends ExplainedError {
  readonly exitCode = EXIT.usage;
}

/** The harness could not do its job, so the run proves nothing. */
export class HarnessError extends ExplainedError {
  readonly exitCode = EXIT.harness;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The cause of a file system error, without the code and the path that Node puts around it. */
export function causeOf(error: unknown): string {
  return messageOf(error).replace(/^E[A-Z]+: (.*?), \w+( '.*)?$/s, '$1');
}

/** For a step that may fail without harm, whatever the reason. */
export function orUndefined<Result>(step: () => Result): Result | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
