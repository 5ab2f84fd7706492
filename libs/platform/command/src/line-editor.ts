import { clearLine, createInterface, cursorTo, type Interface } from 'node:readline';
import { printLine } from './standard-streams.ts';
import { takeTerminal } from './user-terminal.ts';

export interface LineEditorHandlers {
  /** A line has been typed, or the input has ended. */
  onInput?(): void;
  /** Ctrl-C at a terminal. Without this handler, it interrupts the command. */
  onAttention?(): void;
}

/** With this many lines typed ahead, standard input is no longer read. */
const MOST_TYPED_AHEAD = 256;
/** Of a longer unfinished line of output, only the end is redrawn. */
const LONGEST_PROMPT = 256;

/** Lines from this process's terminal or pipe, and output to it that does not disturb the line being typed. */
export class LineEditor implements AsyncIterable<string> {
  /** Nothing more will be typed. Lines may still be waiting. */
  ended = false;
  /** Why the input ended, if it could not be read. */
  failure: Error | undefined;
  private readonly lines: Interface;
  private readonly typed: string[] = [];
  private wake: (() => void) | undefined;
  private readonly user = takeTerminal(() => {
    this.lines.close();
    if (this.lines.getPrompt() !== '') process.stdout.write('\n');
  });

  constructor(handlers: LineEditorHandlers = {}) {
    const [{ input }, output] = [this.user, process.stdout];
    const terminal = Boolean(process.stdin.isTTY && output.isTTY);
    const announce = (): void => {
      this.wake?.();
      handlers.onInput?.();
    };
    this.lines = createInterface({ input, ...(terminal && { output }), terminal, prompt: '', crlfDelay: Infinity });
    // In raw mode, Ctrl-C is a key and not a signal.
    this.lines.on('SIGINT', () => (handlers.onAttention ? handlers.onAttention() : process.emit('SIGINT', 'SIGINT')));
    this.lines.on('line', (line) => {
      this.lines.setPrompt('');
      if (this.typed.push(line.normalize()) >= MOST_TYPED_AHEAD && !this.ended) this.lines.pause();
      announce();
    });
    this.lines.on('error', (error: Error) => {
      this.failure = error;
      this.lines.close();
    });
    this.lines.on('close', () => {
      this.ended = true;
      announce();
    });
  }

  /** A person is typing, and not a script. */
  get interactive(): boolean {
    return this.lines.terminal;
  }

  /** The next line, if one is waiting. */
  take(): string | undefined {
    if (this.typed.length === 0 && !this.ended) this.lines.resume();
    return this.typed.shift();
  }

  async *[Symbol.asyncIterator](): AsyncIterator<string> {
    for (;;) {
      const line = this.take();
      if (line !== undefined) yield line;
      else if (this.failure) throw this.failure;
      else if (this.ended) return;
      else await new Promise<void>((resolve) => (this.wake = resolve));
    }
  }

  /** Forgets the line that is being typed, and those that are waiting. */
  discard(): void {
    if (!this.ended) this.lines.write(null, { ctrl: true, name: 'u' });
    this.typed.length = 0;
  }

  /** Writes text as it is. What follows its last line feed is the prompt, which is redrawn when the line is edited. */
  write(text: string): Promise<void> {
    const shown = this.lines.getPrompt() + text;
    this.lines.setPrompt(shown.slice(shown.lastIndexOf('\n') + 1).slice(-LONGEST_PROMPT));
    return new Promise((resolve) => process.stdout.write(text, () => resolve()));
  }

  /** Writes a whole line above the one that is being typed. */
  async print(text: string): Promise<void> {
    const typing = this.interactive && !this.ended && this.lines.line !== '';
    if (typing) {
      cursorTo(process.stdout, 0);
      clearLine(process.stdout, 0);
    }
    const printed = printLine(text);
    if (typing) this.lines.prompt(true);
    await printed;
  }

  /** Takes the terminal out of raw mode. */
  close(): void {
    this.user.release();
  }
}
