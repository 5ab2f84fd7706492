import { expect } from 'vitest';

const ALL_TOKENS = ['data', 'synchronize', 'endDu', 'terminate'];
const SIDES = ['initiator', 'acceptor'];

/**
 * A user that issues random primitives, each legal by what it has seen so far. It keeps its own account of tokens and
 * serial numbers, which shares no code with the layers, and checks all that arrives against it.
 */
export class RandomUser {
  phase = 'connecting';
  held = new Set();
  /** The outcome of each resynchronization. */
  resyncs = [];
  /** How often each primitive and collision has been seen. */
  seen;
  serial = 0;
  floor = 0;
  units = 0;
  unconfirmed = [];
  sent = 0;
  delivered = 0;
  received = 0;
  mayRefuse = true;

  constructor({ connection, build, random, subset, opener, seen }) {
    Object.assign(this, { connection, build, random, subset, opener, seen });
    connection.onPrimitive = (primitive) => this.hear(primitive.name.slice(2), primitive);
  }

  pick = (items) => items[Math.floor(this.random() * items.length)];
  some = (items) => [...new Set([this.pick(items), this.pick(items)])];
  may = (...tokens) => tokens.every((token) => !this.defined.includes(token) || this.held.has(token));
  note = (what) => (this.seen[what] = (this.seen[what] ?? 0) + 1);

  issue(name, parameters = {}, phase = this.phase) {
    this.phase = phase;
    this.connection.send(this.build(name, parameters));
  }

  /** Does one thing, if anything is legal. Without `initiative` it only answers. */
  act(initiative) {
    this.pick([...this.answers(), ...(initiative ? this.requests() : [])].filter(Boolean))?.();
  }

  answers() {
    const { phase } = this;
    return [
      phase === 'called' && (() => this.accept()),
      phase === 'owesEndDu' && (() => (this.endUnit(), this.issue('END-DU.response', {}, 'idle'))),
      phase === 'owesResync' && (() => this.respondResync()),
      phase === 'owesRelease' && (() => this.respondRelease()),
      ['idle', 'owesEndDu'].includes(phase) && this.unconfirmed.length > 0 && (() => this.confirmMark()),
    ];
  }

  requests() {
    const { phase, subset, defined = [] } = this;
    const idle = phase === 'idle';
    const free = idle || phase === 'owesEndDu';
    const wanted = defined.filter((token) => !this.held.has(token));
    const data = free && this.may('data') && (() => this.sendData());
    const resyncable = free || ['urgent', 'endDu', 'owesRelease', 'owesResync'].includes(phase);
    return [
      data,
      data,
      data,
      free && this.held.size > 0 && (() => this.give(this.some([...this.held]))),
      free &&
        wanted.length > 0 &&
        (() => (this.deliver(), this.issue('PLEASE.request', { tokens: this.some(wanted) }))),
      idle && this.held.has('synchronize') && this.may('data') && (() => this.mark()),
      idle && this.held.has('endDu') && this.may('data', 'synchronize') && (() => this.markMajor()),
      idle && this.held.has('terminate') && this.may('data') && (() => this.release()),
      subset === 'c' && resyncable && this.random() < 0.4 && (() => this.requestResync()),
      'ab'.includes(subset) && free && (() => this.issue('EXPEDITED.request')),
      subset === 'b' && data && (() => (this.deliver(), this.issue('QUARANTINE-DELIVER.request'))),
      subset === 'b' && data && (() => ((this.sent = this.delivered), this.issue('QUARANTINE-CANCEL.request'))),
      subset === 'e' &&
        (idle || phase === 'urgent') &&
        (() => this.issue('TYPED-DATA.request', { userData: new Uint8Array(50) })),
    ];
  }

  hear(name, primitive) {
    this.note(name);
    expect(name).not.toBe('ABORT.indication');
    if (this.phase === 'resync' && !name.startsWith('RESYNC')) return this.note('ignored after a resync request');
    this.handlers[name]?.(primitive);
  }

  handlers = {
    'CONNECT.indication': (primitive) => ((this.proposed = this.sessionOf(primitive).tokens), (this.phase = 'called')),
    'CONNECT.confirm': (primitive) => this.restart(0, this.sessionOf(primitive).tokens, 'initiator'),
    'DATA.indication': (primitive) => {
      const expected = [this.resyncs.length, this.units, this.received++].map((count) => count & 0xff);
      expect([...this.payloadOf(primitive).subarray(0, 3)]).toEqual(expected);
    },
    'TOKENS-GIVE.indication': ({ tokens }) => tokens.forEach((token) => this.held.add(token)),
    'SYNC.indication': (mark) => (this.count(mark), this.unconfirmed.push(mark.serialNumber)),
    'SYNC.confirm': ({ serialNumber }) => {
      if (this.phase === 'urgent' && serialNumber === this.serial - 1) this.phase = 'idle';
    },
    'END-DU.indication': (mark) => {
      if (this.phase === 'release') return this.note('end-DU crossed release');
      this.count(mark);
      this.phase = 'owesEndDu';
    },
    'END-DU.confirm': () => (this.endUnit(), (this.phase = 'idle')),
    'RELEASE.indication': () => {
      if (this.phase !== 'idle') this.note(`release crossed ${this.phase}`);
      this.phase = 'owesRelease';
    },
    'RELEASE.confirm': ({ nextSerialNumber }) => {
      this.serial = nextSerialNumber;
      this.phase = nextSerialNumber === undefined ? 'released' : 'idle';
    },
    'RESYNC.indication': (indication) => {
      if (this.phase !== 'idle') this.note(`resync crossed ${this.phase}`);
      if (this.phase === 'resync' && this.wins(this.proposal, indication)) return this.note('own resync prevailed');
      this.rival = indication;
      this.held.clear();
      this.phase = 'owesResync';
    },
    'RESYNC.confirm': ({ serialNumber, tokens }) => {
      expect(this.phase).toBe('resync');
      if (this.proposal.type === 'restart') expect(serialNumber).toBe(this.proposal.serialNumber);
      this.resyncs.push({ serialNumber, tokens });
      this.restart(serialNumber, tokens, 'initiator');
    },
  };

  sessionOf = (primitive) => primitive;
  payloadOf = ({ userData }) => userData;
  dataParameters = (userData) => ({ userData });
  acceptance = (tokens) => ({ tokens, quarantineSize: this.subset === 'b' ? 65536 : 0 });
  refusal = { result: 'reject' };
  syncTypes = ['normal', 'normal', 'urgent'];

  choose(proposed) {
    const chosen = (side) => (side === 'acceptorChooses' ? this.pick(SIDES) : side);
    return Object.fromEntries(Object.entries(proposed).map(([token, side]) => [token, chosen(side)]));
  }

  accept() {
    const tokens = this.choose(this.proposed);
    this.restart(0, tokens, 'acceptor');
    this.issue('CONNECT.response', this.acceptance(tokens));
  }

  restart(serial, tokens, role) {
    this.defined = ALL_TOKENS.filter((token) => tokens[token]);
    this.held = new Set(this.defined.filter((token) => tokens[token] === role));
    Object.assign(this, { serial, floor: serial, phase: 'idle', unconfirmed: [], units: 0, sent: 0, received: 0 });
  }

  sendData() {
    const payload = new Uint8Array(this.pick([3, 3, 10, 40, 130]));
    payload.set([this.resyncs.length, this.units, this.sent++]);
    this.issue('DATA.request', this.dataParameters(payload));
  }

  deliver() {
    this.delivered = this.sent;
  }

  give(tokens) {
    for (const token of tokens) this.held.delete(token);
    this.deliver();
    this.issue('TOKENS-GIVE.request', { tokens });
  }

  mark() {
    const type = this.pick(this.syncTypes);
    this.issue('SYNC.request', { type, userData: Uint8Array.of(this.serial++) }, type === 'urgent' ? 'urgent' : 'idle');
  }

  markMajor() {
    this.issue('END-DU.request', { userData: Uint8Array.of(this.serial++) }, 'endDu');
  }

  count({ serialNumber, userData }) {
    expect([serialNumber, userData[0]]).toEqual([this.serial, this.serial++ & 0xff]);
  }

  confirmMark() {
    const serialNumber = this.pick(this.unconfirmed);
    this.unconfirmed = this.unconfirmed.filter((later) => later > serialNumber);
    this.issue('SYNC.response', { serialNumber });
  }

  endUnit() {
    Object.assign(this, { floor: this.serial, unconfirmed: [], units: this.units + 1 });
  }

  release() {
    this.deliver();
    this.issue('RELEASE.request', {}, 'release');
  }

  respondRelease() {
    if (this.mayRefuse) this.issue('RELEASE.response', this.refusal, 'idle');
    else this.issue('RELEASE.response', {}, 'released');
  }

  wins(own, other) {
    const rank = ({ type, serialNumber }) => (type === 'abandon' ? -1 : serialNumber);
    return rank(own) === rank(other) ? this.opener : rank(own) < rank(other);
  }

  requestResync() {
    const type = this.phase === 'endDu' ? 'abandon' : this.pick(['abandon', 'restart', 'restart']);
    const serialNumber = this.floor + Math.floor(this.random() * (this.serial - this.floor + 1));
    const tokens = Object.fromEntries(
      this.some(this.defined).map((token) => [token, this.pick([...SIDES, 'acceptorChooses'])]),
    );
    const proposal = { type, serialNumber, tokens };
    if (this.phase === 'owesResync') {
      if (!this.wins(proposal, this.rival)) return;
      this.note('counter-proposal');
    }
    this.proposal = proposal;
    this.held.clear();
    this.issue('RESYNC.request', proposal, 'resync');
  }

  respondResync() {
    const { serialNumber } = this.rival;
    const tokens = this.choose(this.rival.tokens);
    this.resyncs.push({ serialNumber, tokens });
    this.restart(serialNumber, tokens, 'acceptor');
    this.issue('RESYNC.response', { tokens });
  }
}
