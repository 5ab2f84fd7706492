import { codesOf, RUBOUT, type Point } from '../wire/codes.ts';
import { encodeCommand, type Command } from '../wire/commands.ts';
import { padsAfter, padsAfterGap, type Timing } from '../wire/padding.ts';

/** Collects commands for one Line Processor, with the padding that its display needs. */
export class CommandWriter {
  readonly output: number[] = [];

  constructor(private readonly timing: Timing) {}

  send(...commands: Command[]): void {
    for (const command of commands) {
      this.output.push(...encodeCommand(command));
      this.pad(padsAfter(command, this.timing));
    }
  }

  /** Text for wherever the cursor is. */
  text(text: string): void {
    for (const code of codesOf(text)) this.send({ type: 'character', code });
  }

  /** Leaves the cursor positioned. */
  textAt({ x, y }: Point, text: string): void {
    this.send({ type: 'position', x, y });
    if (text === '') return;
    this.text(text.charAt(0));
    this.pad(padsAfterGap(x, this.timing));
    this.text(text.slice(1));
  }

  private pad(count: number): void {
    this.output.push(...Array<number>(count).fill(RUBOUT));
  }
}
