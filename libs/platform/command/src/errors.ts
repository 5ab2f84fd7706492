/** The command failed. The message names the cause and the next step, and is all that the user sees. */
export class Failure extends Error {
  override readonly name: string = 'Failure';
  readonly exitCode: number = 1;
}

/** The command was given wrongly. */
export class UsageError extends Failure {
  override readonly name = 'UsageError';
  override readonly exitCode = 2;
}

/** The command failed while its work was still under way, so that work may never let go of the terminal or its input. */
export class Abandoned extends Failure {}
