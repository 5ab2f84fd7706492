import { Failure, output } from '@septet/command';
import type { Output } from '@septet/copy';

/** A reader that has seen enough, such as `head`, has closed the pipe. */
export class OutputClosed extends Failure {}

/** Standard output as a copy's destination. A terminal is shown control characters as escapes. */
export function takeStandardOutput(): Output {
  if (process.stdout.isTTY) return output;
  // The program would exit on the spot, and leave the file open on its host. The failed write ends the copy instead.
  process.stdout.removeAllListeners('error').on('error', () => undefined);
  return (octets) =>
    new Promise((resolve, reject) => {
      process.stdout.write(octets, (error?: NodeJS.ErrnoException | null) => {
        if (!error) resolve();
        else if (error.code === 'EPIPE') reject(new OutputClosed('Standard output was closed, so the source is kept.'));
        else reject(new Failure(`Cannot write standard output: ${error.message}.`));
      });
    });
}
