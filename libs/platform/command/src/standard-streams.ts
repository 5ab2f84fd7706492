import { once } from 'node:events';
import { printable, split } from '@septet/core';
import { Failure } from './errors.ts';

/** A peer's control sequences must not reach a terminal; a pipe or a file gets the exact octets. */
export async function output(octets: Uint8Array): Promise<void> {
  const safe = (): string =>
    Buffer.from(octets)
      .toString()
      .replace(/[^\n\t]+/g, printable);
  if (!process.stdout.write(process.stdout.isTTY ? safe() : octets)) await once(process.stdout, 'drain');
}

/** One line of a peer's text, with its control characters shown as escapes. */
export async function printLine(text: string): Promise<void> {
  if (!process.stdout.write(`${printable(text)}\n`)) await once(process.stdout, 'drain');
}

/** Standard input, and whether all that it has offered has been sent. */
export class Input {
  /** How many octets have been sent. */
  sent = 0;
  private sending = false;

  constructor() {
    // Reading ahead shows whether there is input, even if the connection ends before any is sent.
    if (!process.stdin.isTTY) process.stdin.read(0);
  }

  /** Sends it in units of at most `size` octets, and resolves at its end. */
  async sendAll(size: number, send: (unit: Uint8Array) => Promise<unknown>): Promise<void> {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      this.sending = true;
      for (const unit of split(chunk, Math.min(size, chunk.length))) await send(unit);
      this.sending = false;
      this.sent += chunk.length;
    }
  }

  /** For when the peer has ended the connection in good order. */
  checkSent(): void {
    if (!this.sending && process.stdin.readableLength === 0) return;
    throw new Failure(`The peer ended the connection before it had all of the input; ${this.sent} octets were sent.`);
  }
}
