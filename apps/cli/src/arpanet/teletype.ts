import { clearLine, createInterface, cursorTo, type Interface } from 'node:readline';
import { once } from 'node:events';
import { printable } from '@septet/core';

/** Lines from this process's terminal or pipe, and lines to it that do not disturb the one being typed. */
export class Teletype {
  private readonly editor: Interface;
  readonly lines: AsyncIterable<string>;

  constructor() {
    const { stdin: input, stdout: output } = process;
    const terminal = input.isTTY && output.isTTY;
    this.editor = createInterface({ input, ...(terminal && { output }), terminal, prompt: '', crlfDelay: Infinity });
    // In raw mode, Ctrl-C is a key and not a signal.
    this.editor.on('SIGINT', () => process.emit('SIGINT', 'SIGINT'));
    process.once('exit', this.close);
    this.lines = cleaned(this.editor[Symbol.asyncIterator]());
  }

  get interactive(): boolean {
    return this.editor.terminal;
  }

  /** Takes the terminal out of raw mode. */
  readonly close = (): void => {
    process.off('exit', this.close);
    this.editor.close();
  };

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

async function* cleaned(lines: AsyncIterable<string>): AsyncIterable<string> {
  for await (const line of lines) yield line.replace(/^\ufeff/, '').normalize();
}

export async function printLine(text: string): Promise<void> {
  if (!process.stdout.write(`${printable(text)}\n`)) await once(process.stdout, 'drain');
}
