// Both ends of a connection on a virtual clock, with a broker that does what a test tells it to.
import { deserialize, serialize } from 'node:v8';
import { createTimer, EMPTY, seededRandom, TimerQueue } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { copyPlainData } from '@septet/sim';
import { costOf, envelopes } from '../../envelope.ts';
import { createEnd, isCongested, newHopState } from '../state.ts';
import { handle, receive } from '../table.ts';

/** What a message takes from one end to the other, in milliseconds. */
export const LATENCY = 1;

export const range = (length) => Array.from({ length }, (_, index) => index);

export function connectRequest(userData = EMPTY) {
  const addresses = { calledAddress: '', callingAddress: '', calledTsap: EMPTY, callingTsap: EMPTY };
  return { name: 'T-CONNECT.request', ...addresses, expedited: false, userData };
}

/** Every octet depends on its place, so pieces that are joined wrongly show. */
const PATTERN = new Uint8Array(1024 * 1024).map((_, index) => index % 251);

function unit(number, size) {
  const userData = PATTERN.slice(number % 251, (number % 251) + size);
  new DataView(userData.buffer).setUint32(0, number);
  return userData;
}

/** An end with its owner, and the replica that holds it. It is the table's `HopOutputs`. */
class Party {
  /** The numbers of the units that the owner got intact. */
  received = [];
  /** All else that the owner was told. */
  told = [];
  /** Every envelope that it has published, with `at` and `via`. */
  published = [];
  counts = { resends: 0, creditStalls: 0 };
  faults = [];
  unitsSent = 0;
  subscribed = true;
  /** The process does nothing, but the broker still has its subscription. */
  paused = false;
  hasOwner = true;
  moves = 0;
  timer = createTimer(() => this.raise({ name: 'timeout' }));

  constructor(world, name, inbound, ledger) {
    Object.assign(this, { world, name, sender: name, capacity: world.capacity, end: createEnd(ledger) });
    this.site = { service: transportService, inbound };
    this.neighbour = inbound === 'up' ? 'The provider' : 'The user';
    world.parties.push(this);
  }

  get state() {
    return this.end.state;
  }

  get congested() {
    return isCongested(this.end);
  }

  raise(event) {
    if (!this.paused) handle(this.end, event, this);
  }

  issue(primitive) {
    this.raise({ name: 'send', primitive, cause: null, cost: costOf(primitive) });
  }

  /** Sends the next numbered units in one turn. */
  send(count = 1, size = 4) {
    const name = this.site.inbound === 'up' ? 'T-DATA.request' : 'T-DATA.indication';
    for (let left = count; left > 0; left--) {
      this.issue({ name, userData: unit(this.unitsSent++, size) });
    }
  }

  /** Sends each in a turn, and so in a message, of its own. */
  sendApart(count, size) {
    for (let left = count; left > 0; left--) {
      this.send(1, size);
      this.raise({ name: 'flush' });
    }
  }

  close(failure) {
    this.hasOwner = false;
    this.raise({ name: 'close', failure });
  }

  die() {
    this.paused = true;
    this.subscribed = false;
  }

  /** Goes on in another replica, after `delay` in which nobody subscribes. */
  handOff(delay = 0) {
    const { withheld } = this.end;
    this.raise({ name: 'flush' });
    this.raise({ name: 'detach' });
    const snapshot = serialize(copyPlainData(this.end.ledger));
    this.world.after(delay, () => {
      this.end = createEnd(deserialize(snapshot));
      this.sender = `${this.name}${++this.moves}`;
      this.subscribed = true;
      this.raise({ name: withheld ? 'withhold' : 'grant' });
      this.raise({ name: 'resynchronize' });
    });
  }

  get now() {
    return this.world.now;
  }

  publish(message, anyReplica) {
    this.world.carry(this, message, anyReplica ? 'any replica' : 'subject');
  }

  offer(_opening, message) {
    if (!this.world.vacant) this.world.carry(this, message, 'entrance');
    return !this.world.vacant;
  }

  probe(_subject, message) {
    this.world.carry(this, message, 'probe');
  }

  flushLater() {
    this.world.after(0, () => this.raise({ name: 'flush' }));
  }

  startTimer(milliseconds) {
    this.world.timers.start(this.timer, this.now + milliseconds);
  }

  heardFrom(replica) {
    this.lastHeard = replica;
  }

  deliver({ name, userData }) {
    if (!this.hasOwner) return;
    if (!name.startsWith('T-DATA')) return void this.told.push(name);
    const number = new DataView(userData.buffer, userData.byteOffset).getUint32(0);
    this.received.push(Buffer.compare(userData, unit(number, userData.length)) === 0 ? number : 'damaged');
    this.onUnit?.(number);
  }

  rejected(reason) {
    this.told.push(`rejected: ${reason}`);
  }

  drained() {
    this.told.push('drained');
  }

  release() {
    this.subscribed = false;
    this.world.timers.cancel(this.timer);
  }

  ended(failure) {
    if (this.hasOwner) this.told.push(failure === undefined ? 'ended' : `failed: ${failure}`);
    this.onEnd?.();
  }

  count(counter, amount) {
    this.counts[counter] += amount;
  }

  fault(error) {
    this.faults.push(error.message);
  }
}

class World {
  now = 0;
  timers = new TimerQueue();
  parties = [];
  /** Nobody listens at the provider's entrance, and the user knows it. */
  vacant = false;
  /** The delay of each copy of an envelope that arrives. */
  fate = () => [LATENCY];
  /** What becomes of the next envelopes, before `fate` is asked again. */
  script = [];
  brokerAway = false;
  restarts = 0;

  constructor({ capacity = 1024 * 1024, seed = 1 } = {}) {
    this.capacity = capacity;
    this.random = seededRandom(seed);
    this.user = new Party(this, 'user', 'up', newHopState('user-1', this.random()));
  }

  after(milliseconds, step) {
    this.timers.start(createTimer(step), this.now + milliseconds);
  }

  advance(milliseconds) {
    const until = this.now + milliseconds;
    while (this.timers.next() <= until) this.timers.expireOne((this.now = Math.max(this.now, this.timers.next())));
    this.now = until;
  }

  /** Gives the delays of the copies of each of the next envelopes: `next([], [1, 1])` loses one and repeats one. */
  next(...fates) {
    this.script.push(...fates);
  }

  /** Loses what is on its way and what is sent meanwhile. */
  restartBroker(downtime) {
    this.brokerAway = true;
    const restart = ++this.restarts;
    this.after(downtime, () => {
      if (restart !== this.restarts) return;
      this.brokerAway = false;
      for (const party of this.parties) party.raise({ name: 'resynchronize' });
    });
  }

  /** A replica of the provider takes an opening. */
  accept(message, name = 'provider') {
    const { connection, token } = envelopes.decode(message);
    const party = new Party(this, name, 'down', newHopState(connection, this.random(), token));
    receive(party.end, message, null, party);
    return party;
  }

  carry(from, message, via) {
    const envelope = { ...envelopes.decode(message), at: this.now, via, message };
    from.published.push(envelope);
    if (this.brokerAway) return;
    const { restarts } = this;
    for (const delay of this.script.shift() ?? this.fate(envelope)) {
      this.after(delay, () => restarts === this.restarts && this.arrive(from, message, via));
    }
  }

  arrive(from, message, via) {
    if (via === 'entrance' && !this.provider) return void (this.provider = this.accept(message));
    const subscribers = this.parties.filter(({ site, subscribed }) => subscribed && site.inbound !== from.site.inbound);
    if (via === 'probe' && subscribers.length === 0) from.raise({ name: 'deserted' });
    for (const party of subscribers) if (!party.paused) receive(party.end, message, null, party);
  }
}

/** The user has sent its opening, in a turn that is not over yet. */
export function startOpening({ opening = connectRequest(), ...options } = {}) {
  const world = new World(options);
  world.user.issue(opening);
  return { world, user: world.user };
}

/** An open connection on which nothing is awaited, and whose records are empty. */
export function openPair(options) {
  const { world, user } = startOpening(options);
  world.advance(1000);
  for (const party of world.parties) Object.assign(party, { told: [], published: [] });
  return { world, user, provider: world.provider };
}
