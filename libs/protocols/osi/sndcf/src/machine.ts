import { step, type Channel, type Machine, type StateTable } from '@septet/core';
import { LONGEST_LSDU, NETWORK_LSAP } from '@septet/osi/codecs/ethernet';
import type { NConnect } from '@septet/primitives/network';
import { addCircuit, clear, CLNP, idleTimeOf, neighbourAt, NO_OPTIONS } from './circuits.ts';
import { removeCircuit, RETRY_TIMER, serve } from './circuits.ts';
import type { Circuit, Entity, Out, SndcfTypes } from './types.ts';
import { addWaiting, dropAll } from './waiting.ts';

/** ISO 8208's diagnostic for a call whose user data names a protocol that is not here. */
const UNRECOGNIZABLE_PROTOCOL = 249;
const LSAPS = { destinationLsap: NETWORK_LSAP, sourceLsap: NETWORK_LSAP } as const;

interface Context {
  readonly entity: Entity;
  readonly out: Out;
}

const table: StateTable<Circuit, SndcfTypes['fromBelow'], Context> = {
  calling: {
    'N-CONNECT.confirm'(circuit, _confirm, { entity, out }) {
      Object.assign(circuit, { state: 'open', lastUsed: out.now });
      out.startTimer(circuit.channel, idleTimeOf(circuit, out));
      serve(entity, neighbourAt(entity, circuit.station), out);
    },
    'N-DISCONNECT.indication': (circuit, { explanation = '' }, { entity, out }) =>
      removeCircuit(entity, circuit, out, explanation),
  },
  open: {
    'N-DATA.indication'(circuit, { userData, qualifier }, { out }) {
      circuit.lastUsed = out.now;
      circuit.usage.received += userData.length;
      if (qualifier) return out.drop('other protocol');
      out.up({ name: 'L-DATA.indication', destination: '', source: circuit.station, ...LSAPS, lsdu: userData });
    },
    // A reset loses datagrams, which their senders must expect anyway.
    'N-RESET.indication'({ channel }, _reset, { out }) {
      out.count('resets');
      out.send(channel, { name: 'N-RESET.response' });
    },
    'N-DISCONNECT.indication'(circuit, _clear, { entity, out }) {
      out.count('calls_cleared');
      removeCircuit(entity, circuit, out);
    },
  },
};

function answer(entity: Entity, channel: Channel, { callingAddress, userData }: NConnect, out: Out): void {
  if (userData.length > 0 ? userData[0] !== CLNP : !out.config.permanent.includes(callingAddress)) {
    out.drop('call for another protocol');
    out.send(channel, { name: 'N-DISCONNECT.request', originator: 'user', reason: UNRECOGNIZABLE_PROTOCOL });
    return out.close(channel);
  }
  out.count('calls_accepted');
  out.send(channel, { name: 'N-CONNECT.response', ...NO_OPTIONS });
  addCircuit(entity, channel, callingAddress, false, out);
  serve(entity, neighbourAt(entity, callingAddress), out);
}

function expire(entity: Entity, circuit: Circuit, out: Out): void {
  if (circuit.state === 'calling') return clear(entity, circuit, out, 'It was not answered in time.');
  const left = circuit.lastUsed + idleTimeOf(circuit, out) - out.now;
  if (left > 0) return out.startTimer(circuit.channel, left);
  // Whatever still waits has found no room on this call for all that time, and is too old to send on another.
  const neighbour = neighbourAt(entity, circuit.station);
  if (neighbour.circuits.length === 1) dropAll(neighbour, 'call stalled', out);
  clear(entity, circuit, out);
}

/** Carries each datagram as one NSDU, on a call that it makes when the first datagram needs it (RFC 994, 5.5.4). */
export const sndcfMachine: Machine<SndcfTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',
  create: () => ({ neighbours: new Map(), circuits: new Map() }),

  fromAbove(entity, { destination, destinationLsap, lsdu }, out) {
    if (destinationLsap !== NETWORK_LSAP) return out.drop('other protocol');
    if (lsdu.length === 0 || lsdu.length > LONGEST_LSDU) return out.drop('bad request');
    const neighbour = neighbourAt(entity, destination);
    addWaiting(neighbour, lsdu, out);
    serve(entity, neighbour, out);
  },

  fromBelow(entity, primitive, out, channel) {
    if (primitive.name === 'N-CONNECT.indication') return answer(entity, channel, primitive, out);
    const circuit = entity.circuits.get(channel);
    if (circuit && !step(table, circuit, primitive, { entity, out })) out.drop('out of turn');
  },

  onDrained(entity, channel, out) {
    const circuit = entity.circuits.get(channel);
    if (circuit) serve(entity, neighbourAt(entity, circuit.station), out);
  },

  onTimer(entity, timer, out) {
    const circuit = entity.circuits.get(timer);
    if (circuit) expire(entity, circuit, out);
    else serve(entity, neighbourAt(entity, timer.slice(RETRY_TIMER.length)), out);
  },

  connections: ({ circuits, neighbours }) =>
    Array.from(circuits.values(), ({ channel, station, state, outgoing, usage }) => ({
      key: channel,
      peer: station,
      state,
      details: { kind: outgoing ? 'outgoing' : 'incoming', waiting: neighbours.get(station)?.octets },
      ...usage,
    })),
  abort(entity, key, out) {
    const circuit = entity.circuits.get(key);
    if (circuit) clear(entity, circuit, out);
  },
  describe: ({ circuits }, channel = '') => circuits.get(channel)?.state,
};
