import { printable, type Named } from '@septet/core';
import type { Update, VtPrimitive } from '@septet/primitives/vt';
import { apply, failure, storeFor, write } from '@septet/terminals/virtual-terminal';
import { octetsOf, type Request } from '../conventions.ts';
import { defaultAnswer, isInterrupt, refusal } from '../hosting.ts';
import { wrap } from '../lines.ts';

/** A running program, as its dialogue with a terminal uses it. */
export interface Program {
  /** It has yet to read much of its input. */
  readonly behind: boolean;
  input(text: string): void;
  endInput(): void;
  interrupt(): void;
}

const TAB_STOP = 8;

/** Refuses a call unless it proposes lines without delivery control: profile P1 and subset VTB-A. */
export function unsuitable({ fixed, initial }: Named<VtPrimitive, 'VT-CONNECT.indication'>): Request | undefined {
  const { subsets = [] } = (fixed?.subsets.length ? fixed : initial) ?? {};
  const suitable =
    (fixed?.profile ?? initial?.profile)?.number === 1 && (subsets.length === 0 || subsets.includes('a'));
  return suitable ? undefined : refusal('needs VTB-A and profile P1');
}

/** The host's side of a connection to a line-oriented program. It keeps the tokens until the terminal asks for them. */
export class ProgramDialogue {
  private store = storeFor({ subset: 'a', parameters: [] });
  private state: 'waiting' | 'serving' | 'releasing' | 'ended' = 'waiting';
  private unsent = '';
  /** Set once the program has ended: empty, or what went wrong. */
  private verdict: string | undefined;
  private inputEnded = false;
  private tokensWanted = false;

  constructor(
    private readonly send: (request: Request) => void,
    private readonly program: Program,
  ) {
    send({ name: 'VT-CONNECT.response', subset: 'a' });
  }

  get ended(): boolean {
    return this.state === 'ended';
  }

  /** Output waits for the tokens. */
  get blocked(): boolean {
    return this.unsent !== '';
  }

  /** What the program has written. Its control characters are spelled out, and what IRV lacks becomes "?". */
  output(text: string): void {
    const lines = text.replaceAll('\r', '').replace(/[^\n\t]+/g, printable);
    this.unsent += lines.replace(/[^\n\t -~]/gu, '?');
    this.flush();
  }

  /** `complaint` has at most 29 characters. */
  exit(complaint = ''): void {
    this.verdict ??= complaint;
    this.flush();
  }

  /**
   * Gives the tokens to a terminal that has asked, unless the program is behind; call it again once it has caught up.
   * Withholding credit instead would stop the tokens on their way back, and with them the output that it is busy with.
   */
  offerTurn(): void {
    if (!this.tokensWanted || this.state !== 'serving' || this.program.behind) return;
    this.tokensWanted = false;
    this.state = 'waiting';
    this.send({ name: 'VT-GIVE-TOKENS.request' });
  }

  receive(primitive: VtPrimitive): void {
    switch (primitive.name) {
      case 'VT-ENVIRONMENT.indication':
        return void (this.store = storeFor(primitive));
      case 'VT-DATA.indication':
        return this.program.input(primitive.updates.map((update) => this.read(update)).join(''));
      case 'VT-FREECSS.indication':
        return void (primitive.writes.some(isInterrupt) && this.program.interrupt());
      case 'VT-GIVE-TOKENS.indication':
        this.state = 'serving';
        return this.flush();
      case 'VT-REQUEST-TOKENS.indication':
        this.tokensWanted = this.state === 'serving';
        return this.offerTurn();
      case 'VT-RELEASE.indication':
        return this.answerRelease();
      case 'VT-RELEASE.confirm':
      case 'VT-DISCONNECT.indication':
      case 'VT-ABORT.indication':
        return void (this.state = 'ended');
      default: {
        const answer = defaultAnswer(primitive);
        if (answer) this.send(answer);
      }
    }
  }

  /** The first request ends the program's input and is refused, so that its last output is not lost. */
  private answerRelease(): void {
    this.send({
      name: 'VT-RELEASE.response',
      diagnostic: this.inputEnded ? undefined : failure('non-standard reason'),
    });
    if (this.inputEnded) this.state = 'ended';
    else this.program.endInput();
    this.inputEnded = true;
  }

  private get columns(): number {
    return this.store.settings.dimensions[0]?.bound ?? Infinity;
  }

  private read(update: Update): string {
    const wraps = this.store.pointer[0] > this.columns;
    apply(this.store, update);
    return update.operation === 'newLine' && !wraps ? '\n' : (update.text ?? '');
  }

  private flush(): void {
    if (this.state !== 'serving') return;
    const updates: Update[] = [];
    for (const piece of this.unsent.split(/(\t)/)) {
      const [x] = this.store.pointer;
      const text = piece === '\t' ? ' '.repeat(TAB_STOP - ((x - 1) % TAB_STOP)) : piece;
      for (const update of wrap(text, x, this.columns)) {
        write(this.store, update);
        updates.push(update);
      }
    }
    this.unsent = '';
    if (updates.length > 0) this.send({ name: 'VT-DATA.request', updates });
    if (this.verdict === undefined) return;
    this.state = 'releasing';
    this.send({ name: 'VT-RELEASE.request', transparentData: octetsOf(this.verdict) });
  }
}
