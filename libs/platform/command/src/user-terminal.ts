import { Transform, type Readable } from 'node:stream';
import { createPieceDecoder } from '@septet/codecs/text';

/** These end a process without its `exit` event. The usual three are left to `interruptibly`. */
const FATAL_SIGNALS = ['SIGQUIT', 'SIGABRT', 'SIGALRM', 'SIGUSR2', 'SIGXCPU'] as const;

/** The user's own terminal, or the pipe that stands in for its keyboard, while a command has the use of it. */
export interface UserTerminal {
  /** Gives strings. */
  readonly input: Readable;
  /** Restores the terminal and stops reading. Only the first call does anything. */
  release(): void;
}

/** Decodes a piped file in whichever form of Unicode it was saved. Files that were joined have a byte-order mark each. */
function textDecoder(): Transform {
  const decoder = createPieceDecoder();
  return new Transform({
    encoding: 'utf8',
    transform: (octets: Buffer, _encoding, done) => done(null, decoder.write(octets).replaceAll('\ufeff', '')),
    flush: (done) => done(null, decoder.end()),
  });
}

/** `restore` undoes what the command does to the terminal. It is called once, however the process ends. */
export function takeTerminal(restore: () => void): UserTerminal {
  const { stdin } = process;
  const input = stdin.isTTY ? stdin.setEncoding('utf8') : stdin.pipe(textDecoder());
  if (input !== stdin) stdin.on('error', (error) => input.destroy(error));
  let released = false;
  const release = (): void => {
    if (released) return;
    released = true;
    process.off('exit', release);
    for (const signal of FATAL_SIGNALS) process.off(signal, die);
    restore();
    stdin.destroy();
  };
  const die = (signal: NodeJS.Signals): void => {
    release();
    process.kill(process.pid, signal);
  };
  // An uncaught error skips every `finally`, but not this.
  process.on('exit', release);
  for (const signal of FATAL_SIGNALS) process.on(signal, die);
  return { input, release };
}
