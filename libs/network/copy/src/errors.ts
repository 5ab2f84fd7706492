/** The copy cannot succeed. The message names the cause, and on its next line the next step. */
export class CopyError extends Error {
  override readonly name: string = 'CopyError';

  /** The cause, for a trace. It holds no password and nothing of a file's content. */
  get summary(): string {
    return this.message.replace(/\n.*/s, '');
  }
}

/** The attempt has failed, but another may not: a connection was lost, or a service is not there yet. */
export class Interruption extends CopyError {
  override readonly name = 'Interruption';

  constructor(
    message: string,
    /** What has arrived so far is of no use, because the source is no longer the same. */
    readonly startOver = false,
  ) {
    super(message);
  }
}

/** A host has been out of reach for too long, so there is no point in trying its other files. */
export class Unreachable extends CopyError {
  override readonly name: string = 'Unreachable';
}

/** The copy has ended without word from its destination, which may have the new content all the same. */
export class InDoubt extends Unreachable {
  override readonly name = 'InDoubt';
}

/** The data does not fit its description. `fault` may quote it, so a trace gets only the place. */
export class FaultyData extends CopyError {
  override readonly name = 'FaultyData';

  constructor(
    private readonly place: string,
    fault: string,
  ) {
    super(`${place}: ${fault}`);
  }

  override get summary(): string {
    return `${this.place}: the data does not fit its description.`;
  }
}

/** The remedy for a directory where a file is needed, whichever command has met it. */
export const NOT_A_FILE = 'Name one file. To copy a whole directory to another, use "septet copy -r".';
