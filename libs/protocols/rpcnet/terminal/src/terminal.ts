import type { Outcome } from '@septet/primitives/rnam';
import { LONGEST_BREAK, nearest, unlessMalformed } from '@septet/rpcnet/codecs/piu';
import { Lucb, NORMAL, Rpl, type Rnam } from '@septet/rpcnet/rnam';
import {
  decodeMessage,
  encodeBindMessage,
  encodeMessage,
  type HostRequest,
  type HostType,
  type Message,
} from './wire/message.ts';
import { decodeText, encodeText } from './wire/text.ts';

/** A read reply is a BREAK with two octets of header, and ends with a new line. */
export const LONGEST_INPUT = LONGEST_BREAK - 3;
const LONGEST_MESSAGE = 4096;
const MOST_ATTENTIONS = 2;
/** More requests than the largest write-ahead allows mean that the host does not wait for acknowledgements. */
const MOST_QUEUED = 64;

/** The real terminal. */
export interface Screen {
  /** The text holds no control character but line feeds. */
  write(text: string): void | Promise<void>;
  /** The host wants a line, to be given to `enter`; or no longer does. */
  reading(wanted: boolean): void;
}

export interface TerminalOptions {
  readonly host: string;
  readonly application: string;
  readonly password?: string;
  readonly hostType?: HostType;
  /** How many writes, up to 15, the host may send ahead. */
  readonly writeAhead?: number;
}

/** The four endings of a session (5.4.3); and a BIND that fails. */
export type Ending =
  | { readonly reason: 'disconnected' | 'disabled' | 'hostDown' }
  | { readonly reason: 'network' | 'refused'; readonly outcome: Outcome };

/** The Terminal Application (5.4.3). It always receives, and says all that it has to say by BREAK. */
export class VirtualTerminal {
  /** Figure 44. */
  state: 'disable' | 'prepare' | 'read' | 'write' = 'disable';
  private readonly lucb = new Lucb({ application: 'TERMINAL', dataLength: LONGEST_MESSAGE });
  private readonly input = new Rpl({ lucb: this.lucb, option: 'ASY', area: new Uint8Array(LONGEST_MESSAGE) });
  private readonly requests: HostRequest[] = [];
  /** What waits for the RECEIVE to be cancelled, or to end. */
  private readonly replies: Message[] = [];
  private receiving = false;
  private ending: Ending | undefined;
  private expected = 0;
  private recovering = false;
  private attentions = 0;
  private attentionsAcknowledged = 0;
  /** The attention that will end the write under way. */
  private interruption: number | undefined;

  constructor(
    private readonly rnam: Rnam,
    private readonly screen: Screen,
  ) {}

  /** Holds one session, from its BIND to its end. */
  async run(options: TerminalOptions): Promise<Ending> {
    try {
      const outcome = await this.connect(options);
      if (outcome !== 'normal') return this.ending ?? { reason: 'refused', outcome };
      while (!this.ending || this.replies.length > 0) await this.step();
      return this.ending;
    } finally {
      if (this.state === 'read') this.screen.reading(false);
      this.state = 'disable';
      this.rnam.closelu(this.lucb);
    }
  }

  /** Answers the read under way. Returns false if there is none. */
  enter(line: string): boolean {
    return this.endRead(`${[...line].slice(0, LONGEST_INPUT).join('')}\n`);
  }

  /** Returns false if it is lost, because two have not been acknowledged. */
  attention(): boolean {
    if (this.endRead('')) return true;
    if (this.state === 'disable' || this.attentions - this.attentionsAcknowledged >= MOST_ATTENTIONS) return false;
    if (this.state === 'write' && this.interruption !== undefined) return false;
    const number = this.attentions++ & 0xff;
    if (this.state === 'write') this.interruption = number;
    else this.post({ type: 'attention', number });
    return true;
  }

  disconnect(): void {
    if (this.ending) return;
    this.ending = { reason: 'disconnected' };
    if (this.state === 'disable') this.rnam.closelu(this.lucb);
    else this.post({ type: 'disconnected' });
  }

  /** Binds, and turns the channel so that the host is the sender. */
  private async connect({
    host,
    application,
    password = '',
    hostType = 'vm',
    writeAhead = 3,
  }: TerminalOptions): Promise<Outcome> {
    const { rnam, lucb } = this;
    if ((await rnam.openlu(lucb)) !== NORMAL) return lucb.outcome;
    const bind = new Rpl({
      lucb,
      destination: host,
      application,
      password,
      bindMessage: true,
      area: encodeBindMessage(hostType),
    });
    if ((await rnam.bind(bind)) !== NORMAL) return bind.outcome;
    const turn = new Rpl({ lucb, changeDirection: true, response: 'definite' });
    do await rnam.send(turn);
    while (turn.outcome === 'negativeResponse');
    this.state = 'prepare';
    this.replies.push({ type: 'writeAhead', mode: writeAhead > 0 ? 'ahead' : 'saved', count: writeAhead });
    return turn.outcome;
  }

  private async step(): Promise<void> {
    const { rnam, lucb, input } = this;
    const reply = this.replies.shift();
    if (reply) {
      const rpl = new Rpl({ lucb, area: encodeMessage(reply) });
      return (await rnam.break(rpl)) === NORMAL ? undefined : this.lose(rpl.outcome);
    }
    this.receiving = true;
    input.result = undefined;
    const accepted = (await rnam.receive(input)) === NORMAL;
    if (accepted) await rnam.check(input);
    this.receiving = false;
    this.takeInput(input);
  }

  private takeInput({ result, outcome: refusal, data }: Rpl): void {
    const outcome = result?.outcome ?? refusal;
    const message = outcome === 'normal' ? unlessMalformed(decodeMessage, data.slice()) : undefined;
    if (message) this.take(message);
    else if (outcome === 'dataLost') this.askForRecovery();
    else if (outcome !== 'cancelled' && outcome !== 'normal') this.lose(outcome);
  }

  /** "Line down" puts any state into the state DISABLE. */
  private lose(outcome: Outcome): void {
    const { control, sense } = this.lucb;
    this.ending ??= { reason: 'network', outcome: control === 'LUSTAT' ? (sense as Outcome) : outcome };
    this.replies.length = 0;
  }

  private post(message: Message): void {
    this.replies.push(message);
    if (this.receiving) void this.rnam.cancel(this.input);
    this.receiving = false;
  }

  private askForRecovery(): void {
    if (!this.recovering) this.post({ type: 'doTestlc' });
    this.recovering = true;
  }

  private take(message: Message): void {
    if (message.type === 'disable' || message.type === 'hostDown') {
      this.ending ??= { reason: message.type === 'disable' ? 'disabled' : 'hostDown' };
    } else if (message.type === 'attentionAcknowledged') {
      this.attentionsAcknowledged = Math.min(nearest(message.number, this.attentions) + 1, this.attentions);
    } else if (message.type === 'halt' || message.type === 'read' || message.type === 'write') {
      const number = nearest(message.number, this.expected);
      if (number > this.expected) return this.askForRecovery();
      if (number < this.expected) return;
      if (this.requests.push(message) > MOST_QUEUED) return this.disconnect();
      this.expected++;
      this.recovering = false;
      this.present();
    }
  }

  /** Gives the terminal handler the first request of the queue. A halt ends a read that is ahead of it. */
  private present(): void {
    const halted = this.requests[0]?.type === 'read' && this.requests.some(({ type }) => type === 'halt');
    if (halted && this.state === 'read') this.screen.reading(false);
    if (halted) return this.finish();
    const [request] = this.requests;
    if (!request || this.state !== 'prepare' || this.ending) return;
    if (request.type === 'write') return void this.write(request.number, request.data);
    if (request.type === 'halt') return this.finish({ type: 'acknowledged', number: request.number });
    this.state = 'read';
    this.screen.reading(true);
  }

  private async write(number: number, data: Uint8Array): Promise<void> {
    this.state = 'write';
    await this.screen.write(decodeText(data));
    const attention = this.interruption;
    this.interruption = undefined;
    this.finish(
      attention === undefined ? { type: 'acknowledged', number } : { type: 'writeInterrupted', number, attention },
    );
  }

  private endRead(text: string): boolean {
    const [request] = this.requests;
    if (this.state !== 'read' || !request) return false;
    this.screen.reading(false);
    this.finish({ type: 'readReply', number: request.number, data: encodeText(text) });
    return true;
  }

  private finish(reply?: Message): void {
    if (this.ending) return;
    this.requests.shift();
    this.state = 'prepare';
    if (reply) this.post(reply);
    this.present();
  }
}
