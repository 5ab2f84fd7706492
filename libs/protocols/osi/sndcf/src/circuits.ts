import { emptyQueue, peek, printable, type Channel } from '@septet/core';
import type { Circuit, Entity, Neighbour, Out } from './types.ts';
import { dropAll, takeNext } from './waiting.ts';

/** The first octet of call user data that stands for CLNP (ISO/TR 9577). */
export const CLNP = 0x81;
export const NO_OPTIONS = { receiptConfirmation: false, expedited: false } as const;
/** Followed by a station. Every other timer is named after its circuit's channel. */
export const RETRY_TIMER = 'retry ';

export function neighbourAt({ neighbours }: Entity, station: string): Neighbour {
  const neighbour = neighbours.get(station) ?? { station, circuits: [], waiting: emptyQueue(), octets: 0 };
  neighbours.set(station, neighbour);
  return neighbour;
}

/** The called end waits longer, so that the two do not clear at once and the caller decides. */
export function idleTimeOf({ outgoing }: Circuit, { config }: Out): number {
  return outgoing ? config.idle : 2 * config.idle;
}

export function addCircuit(entity: Entity, channel: Channel, station: string, outgoing: boolean, out: Out): void {
  const usage = { openedAt: out.date, sent: 0, received: 0 };
  const circuit: Circuit = {
    state: outgoing ? 'calling' : 'open',
    channel,
    station,
    outgoing,
    lastUsed: out.now,
    usage,
  };
  neighbourAt(entity, station).circuits.push(circuit);
  if (entity.circuits.size >= out.config.maxCircuits) {
    const oldest = [...entity.circuits.values()].reduce((one, other) => (other.lastUsed < one.lastUsed ? other : one));
    const neighbour = neighbourAt(entity, oldest.station);
    if (neighbour.circuits.length === 1) dropAll(neighbour, 'too many circuits', out);
    clear(entity, oldest, out);
  }
  entity.circuits.set(channel, circuit);
  out.startTimer(channel, outgoing ? out.config.callTimeout : idleTimeOf(circuit, out));
}

/** Of two calls that have crossed, both ends use the one from the greater name. The other falls idle. */
function chooseCircuit({ station, circuits }: Neighbour, out: Out): Circuit | undefined {
  const ours = out.config.host > station;
  return (
    circuits.findLast(({ state, outgoing }) => state === 'open' && outgoing === ours) ??
    circuits.findLast(({ state }) => state === 'open')
  );
}

/** Sends what waits for a neighbour, calls it if need be, and forgets it once nothing is left. */
export function serve(entity: Entity, neighbour: Neighbour, out: Out): void {
  const { station, waiting } = neighbour;
  const circuit = chooseCircuit(neighbour, out);
  while (circuit && !out.congested(circuit.channel)) {
    const next = takeNext(neighbour);
    if (!next) return;
    circuit.lastUsed = out.now;
    circuit.usage.sent += next.lsdu.length;
    const data = { name: 'N-DATA.request', userData: next.lsdu, confirmationRequest: false } as const;
    out.send(circuit.channel, data, { cause: next.cause });
  }
  if (neighbour.circuits.length > 0 || out.timerRunning(RETRY_TIMER + station)) return;
  const first = peek(waiting);
  if (!first) return void entity.neighbours.delete(station);
  const call = { calledAddress: station, callingAddress: '', userData: Uint8Array.of(CLNP), ...NO_OPTIONS };
  out.count('calls_made');
  addCircuit(
    entity,
    out.open('lower', { name: 'N-CONNECT.request', ...call }, { cause: first.cause }),
    station,
    true,
    out,
  );
}

/** Forgets a circuit. `failure` says why a call did not come about. */
export function removeCircuit(entity: Entity, circuit: Circuit, out: Out, failure?: string): void {
  const { channel, station } = circuit;
  const neighbour = neighbourAt(entity, station);
  entity.circuits.delete(channel);
  neighbour.circuits = neighbour.circuits.filter((each) => each !== circuit);
  out.stopTimer(channel);
  out.close(channel);
  if (failure !== undefined && neighbour.circuits.length === 0) {
    out.count('calls_failed');
    out.warn(`The call to "${printable(station)}" has failed, and its datagrams are dropped. ${failure}`.trim());
    dropAll(neighbour, 'call failed', out);
    out.startTimer(RETRY_TIMER + station, out.config.retry);
  }
  serve(entity, neighbour, out);
}

export function clear(entity: Entity, circuit: Circuit, out: Out, failure?: string): void {
  out.send(circuit.channel, { name: 'N-DISCONNECT.request', originator: 'user', reason: 0 });
  removeCircuit(entity, circuit, out, failure);
}
