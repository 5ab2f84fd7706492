import type { Enclosure, Update, VtPrimitive } from '@septet/primitives/vt';
import { apply, DEVICE, DISPLAY, failure, isFailure, parameter } from '@septet/terminals/virtual-terminal';
import { Invalid, storeFor, write } from '@septet/terminals/virtual-terminal';
import { COLUMNS, remarkOf, ROWS, type Request } from '../conventions.ts';
import { wrap } from '../lines.ts';
import { Display, isPaged, type Size } from './display.ts';
import { DISCONNECT, INTERRUPT, Keyboard, keysOf, LONGEST_LINE, RELEASE } from './keyboard.ts';
import { answersTo, choose, offersFor, withinLimits } from './negotiation.ts';

export interface Outcome {
  readonly failed: boolean;
  /** A sentence that is safe to show. */
  readonly message: string;
}

export interface TerminalOptions {
  readonly host: string;
  readonly application: string;
  readonly size: Size;
  /** Whether a line is shown while it is typed. */
  readonly echo: boolean;
  /** Takes output for the real screen. */
  show(output: string): void;
  end(outcome: Outcome): void;
}

/** The connection to the virtual terminal service, as `@septet/bus` has it. */
export interface Link {
  send(request: Request): unknown;
  close(): void;
}

const BELL = '\x07';

/**
 * The user's side of a connection. Where the host has negotiated the area KEYS, each key goes to it at once. Otherwise
 * a line is edited here, and written to the store in a turn of its own.
 */
export class Terminal {
  /** This user's copy of the character store. */
  store = storeFor({ subset: 'a', parameters: [] });
  private readonly display: Display;
  private readonly keyboard = new Keyboard();
  private link: Link | undefined;
  private enclosure: Enclosure = 'null';
  private tokens: 'here' | 'there' | 'requested' | 'pending' = 'pending';
  /** Keys wait until the host has shown what it wants. */
  private settled = false;
  private resizable = false;
  private resized = false;
  /** No new environment is on its way. */
  private installed = true;
  private notice = '';
  private answers: Request[] = [];

  constructor(private readonly options: TerminalOptions) {
    this.display = new Display(withinLimits(options.size));
  }

  /** It proposes lines and every subset, and fixes nothing, so the host can make of it what it needs. */
  get opening(): Request {
    const { host, application } = this.options;
    const initial = { subsets: ['a', 'b', 'c', 'd'], profile: { number: 1, r1: this.display.size.columns } } as const;
    return { name: 'VT-CONNECT.request', calledHost: host, calledUser: application, initial };
  }

  /** How many keys wait for their turn. */
  get backlog(): number {
    return this.keyboard.backlog;
  }

  /** The handlers for the connection that was opened with `opening`. */
  attach(link: Link): { onPrimitive(primitive: VtPrimitive): void; onEnd(failure: string | undefined): void } {
    this.link = link;
    return {
      onPrimitive: (primitive) => {
        this.receive(primitive);
        this.advance();
      },
      onEnd: (failure) => this.end(true, `The connection is lost${failure ? `: ${failure}` : '.'}`),
    };
  }

  type(input: string): void {
    const keys = keysOf(input);
    if (keys.includes(DISCONNECT) || (keys.includes(INTERRUPT) && !this.settled)) return this.disconnect();
    this.keyboard.add(keys);
    this.advance();
  }

  /** There will be no more input. It asks twice for release, as a host may refuse once. */
  endInput(): void {
    this.keyboard.ended = true;
    this.type(RELEASE);
  }

  resize(size: Size): void {
    this.display.size = withinLimits(size);
    if (!this.link || !isPaged(this.store)) return;
    this.resized = this.resizable;
    this.options.show(this.display.reset(this.store));
    this.refresh();
    this.advance();
  }

  disconnect(): void {
    this.send({ name: 'VT-DISCONNECT.request' });
    this.end(false, 'Disconnected.');
  }

  /** What puts the real screen back as it was, if the connection has not done so by ending. */
  restore(): string {
    return this.display.restore();
  }

  private receive(primitive: VtPrimitive): void {
    const { size } = this.display;
    switch (primitive.name) {
      case 'VT-CONNECT.confirm':
        if (isFailure(primitive.diagnostic)) return this.end(true, `Cannot connect: ${primitive.explanation}.`);
        this.enclosure = 'transfer';
        this.settled = !this.resizable;
        this.tokens = 'here';
        return;
      case 'VT-ENVIRONMENT.indication':
        this.store = storeFor(primitive);
        this.resizable = primitive.subset >= 'c';
        this.installed = true;
        return this.options.show(this.display.reset(this.store));
      case 'VT-DATA.indication':
        return this.update(primitive.updates, (update) => apply(this.store, update));
      case 'VT-CSS.indication':
      case 'VT-FREECSS.indication':
        for (const { area, information } of primitive.writes) {
          this.store.areas.set(area, information);
          if (area === DISPLAY && (information[0] ?? 0) & DEVICE.alarm) this.options.show(BELL);
        }
        return this.refresh();
      case 'VT-DELIVER.indication':
        this.settled = true;
        if (primitive.acknowledge) this.send({ name: 'VT-ACK-RECEIPT.request' });
        return;
      case 'VT-GIVE-TOKENS.indication':
        this.settled ||= this.enclosure === 'transfer';
        this.tokens = 'here';
        return;
      case 'VT-CHANGE-ENCLOSURE.indication':
        this.enclosure = primitive.destination;
        this.answers = [];
        this.tokens = 'there';
        this.installed = false;
        return this.send({ name: 'VT-CHANGE-ENCLOSURE.response' });
      case 'VT-INVITE.indication':
        return void this.answers.push({ name: 'VT-OFFER.request', parameters: offersFor(primitive.ids, size) });
      case 'VT-OFFER.indication':
        return void this.answers.push(...answersTo(primitive.parameters, size));
      case 'VT-PERFORM-NEGOTIATION.indication': {
        const offers = [...offersFor(primitive.invited, size), ...primitive.parameters];
        const parameters = offers.flatMap((offer) => choose(offer, size) ?? []);
        const refusal = { diagnostic: failure('unsupported parameter value'), parameters: [] };
        this.installed = parameters.length < offers.length;
        return this.send({ name: 'VT-PERFORM-NEGOTIATION.response', ...(this.installed ? refusal : { parameters }) });
      }
      case 'VT-PERFORM-NEGOTIATION.confirm':
        this.tokens = 'here';
        return;
      default:
        return this.receiveEnding(primitive);
    }
  }

  private receiveEnding(primitive: VtPrimitive): void {
    const { host } = this.options;
    const remark = 'transparentData' in primitive ? remarkOf(primitive.transparentData) : '';
    const because = remark ? `: ${remark}.` : '.';
    if (primitive.name === 'VT-RELEASE.indication') {
      this.send({ name: 'VT-RELEASE.response' });
      this.end(remark !== '', `${host} released the connection${because}`);
    } else if (primitive.name === 'VT-RELEASE.confirm') {
      if (!isFailure(primitive.diagnostic)) return this.end(false, 'Released.');
      this.tokens = 'here';
      this.keyboard.releasing = false;
      // A host that gives no reason is finishing its work, and will release by itself.
      if (remark && this.keyboard.ended) this.keyboard.add(RELEASE);
      this.keyboard.ended = false;
      this.notice = remark && `Release refused${because} Ctrl-D asks again.`;
      this.refresh();
    } else if (primitive.name === 'VT-DISCONNECT.indication') {
      this.end(true, `${host} disconnected${because}`);
    } else if (primitive.name === 'VT-ABORT.indication') {
      this.end(true, `The connection is lost: ${primitive.explanation ?? 'the virtual terminal service stopped'}.`);
    }
  }

  /** Does whatever can be done now. The tokens rest with the host, which may have output at any time. */
  private advance(): void {
    const transferring = this.enclosure === 'transfer' && this.installed && this.link !== undefined;
    if (transferring && this.settled && this.tokens !== 'pending') this.takeKeys();
    if (this.tokens === 'here') return this.takeTurn(transferring);
    if (
      transferring &&
      this.tokens === 'there' &&
      (this.keyboard.entered !== undefined || this.keyboard.releasing || this.resized)
    ) {
      this.tokens = 'requested';
      this.send({ name: 'VT-REQUEST-TOKENS.request' });
    }
  }

  private takeTurn(transferring: boolean): void {
    const { columns, rows } = this.display.size;
    this.tokens = 'pending';
    for (const answer of this.answers.splice(0)) this.send(answer);
    if (transferring && this.keyboard.entered !== undefined) {
      this.writeLines();
    } else if (transferring && this.keyboard.releasing) {
      return this.send({ name: 'VT-RELEASE.request' });
    } else if (transferring && this.resized) {
      this.resized = false;
      const parameters = [parameter(COLUMNS, columns), parameter(ROWS, rows)];
      return this.send({ name: 'VT-PERFORM-NEGOTIATION.request', invited: [], parameters });
    }
    this.tokens = 'there';
    this.send({ name: 'VT-GIVE-TOKENS.request' });
    this.advance();
  }

  private takeKeys(): void {
    const { keyboard, store } = this;
    const before = keyboard.line;
    if (keyboard.backlog > 0) this.notice = '';
    for (const request of keyboard.take(store.settings, () => this.options.show(BELL))) this.send(request);
    if (keyboard.line !== before) this.refresh();
  }

  /** Where lines scroll, those that were typed ahead share the turn. It stays short, as the host cannot answer in it. */
  private writeLines(): void {
    const { keyboard } = this;
    for (let written = 0; keyboard.entered !== undefined && written < LONGEST_LINE;) {
      written += keyboard.entered.length + 1;
      this.writeLine(keyboard.entered);
      if (!isPaged(this.store)) this.takeKeys();
    }
  }

  /** A page has a last line, and the host may have left the pointer outside a window, so not all of it may fit. */
  private writeLine(line: string): void {
    const { store } = this;
    const updates: Update[] = [];
    this.keyboard.entered = undefined;
    try {
      const wanted = wrap(`${line}\n`, store.pointer[0], store.settings.dimensions[0]?.bound ?? Infinity);
      this.update(wanted, (update) => write(store, update, (written) => updates.push(written)));
    } catch (error) {
      if (!(error instanceof Invalid)) throw error;
      this.options.show(BELL);
      this.refresh();
    }
    this.send({ name: 'VT-DATA.request', updates });
  }

  private update(updates: readonly Update[], carryOut: (update: Update) => void): void {
    const scrolls = !isPaged(this.store);
    for (const update of updates) {
      carryOut(update);
      if (scrolls && update.operation !== 'text') this.refresh('');
    }
    this.refresh();
  }

  private refresh(typed = this.options.echo ? (this.keyboard.entered ?? this.keyboard.line) : ''): void {
    const on = (this.store.areas.get(DISPLAY)?.[0] ?? DEVICE.on) & DEVICE.on;
    const output = on && this.link ? this.display.refresh(this.store, typed, this.notice) : '';
    if (output) this.options.show(output);
  }

  private send(request: Request): void {
    this.link?.send(request);
  }

  private end(failed: boolean, message: string): void {
    if (!this.link) return;
    this.link.close();
    this.link = undefined;
    this.options.show(this.restore());
    this.options.end({ failed, message });
  }
}
