/** The copy cannot succeed. The message names the cause and the next step. */
export class CopyError extends Error {
  override readonly name: string = 'CopyError';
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
