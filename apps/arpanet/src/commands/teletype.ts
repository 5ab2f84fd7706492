import { once } from 'node:events';
import { clearLine, createInterface, cursorTo, type Interface } from 'node:readline';
import { takeTerminal } from '@septet/command';
import { printable } from '@septet/core';

/** Lines from this process's terminal or pipe, and lines to it that do not disturb the one being typed. */
export class Teletype {
  private readonly editor: Interface;
  private readonly user = takeTerminal(() => this.editor.close());
  readonly lines: AsyncIterable<string>;

  constructor() {
    const [{ input }, output] = [this.user, process.stdout];
    const terminal = process.stdin.isTTY && output.isTTY;
    this.editor = createInterface({ input, ...(terminal && { output }), terminal, prompt: '', crlfDelay: Infinity });
    // In raw mode, Ctrl-C is a key and not a signal.
    this.editor.on('SIGINT', () => process.emit('SIGINT', 'SIGINT'));
    this.lines = normalized(this.editor[Symbol.asyncIterator]());
  }

  get interactive(): boolean {
    return this.editor.terminal;
  }

  /** Takes the terminal out of raw mode. */
  close(): void {
    this.user.release();
  }

  async print(text: string): Promise<void> {
    const typing = this.interactive && this.editor.line !== '';
    if (typing) {
      cursorTo(process.stdout, 0);
      clearLine(process.stdout, 0);
    }
    const printed = printLine(text);
    if (typing) this.editor.prompt(true);
    await printed;
  }
}

async function* normalized(lines: AsyncIterable<string>): AsyncIterable<string> {
  for await (const line of lines) yield line.normalize();
}

export async function printLine(text: string): Promise<void> {
  if (!process.stdout.write(`${printable(text)}\n`)) await once(process.stdout, 'drain');
}
