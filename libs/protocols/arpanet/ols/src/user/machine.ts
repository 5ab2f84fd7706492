import {
  chooseUserSocket,
  closeDuplex,
  connect,
  hangUp,
  isReceiveSocket,
  openDuplex,
  transmit,
  type Duplex,
  type SocketUser,
} from '@septet/arpanet/codecs/sockets';
import {
  concat,
  DecodeError,
  EMPTY,
  OctetReader,
  step,
  type Channel,
  type Downward,
  type Machine,
  type Outputs,
  type StateTable,
  type Upward,
} from '@septet/core';
import type { OlsPrimitive } from '@septet/primitives/ols';
import { decodeRecords, MESSAGE_TYPE, PRIMARY_SOCKET } from '../wire/record.ts';

interface Login {
  state: 'idle' | 'calling' | 'callingAgain' | 'accepted' | 'connecting' | 'open' | 'finishing';
  host: string;
  suppression: number;
  readonly socket: number;
  initial?: Channel;
  connections?: Duplex;
  /** Octets that have arrived and are not yet understood. */
  rest: Uint8Array;
  /** The Output Connection's first byte has been discarded. */
  started: boolean;
}

export interface UserTypes extends SocketUser {
  config: { readonly server: string };
  state: Login;
  fromAbove: Downward<OlsPrimitive>;
  toAbove: Upward<OlsPrimitive>;
}

type Out = Outputs<UserTypes>;
type Closed = Extract<UserTypes['fromBelow'], { orderly: boolean }>;
type Event = UserTypes['fromAbove'] | (UserTypes['fromBelow'] & { channel: Channel });

/** The message type and a 32-bit socket number. */
const HAND_OFF_LENGTH = 5;

function leave({ initial, connections }: Login, out: Out): void {
  if (initial) hangUp(out, initial);
  closeDuplex(out, connections);
  out.finish();
}

function end(login: Login, explanation: string, out: Out, orderly = false): void {
  out.up({ name: 'OLS-CLOSE.indication', orderly, explanation });
  leave(login, out);
}

function lost(login: Login, { explanation }: Closed, out: Out): void {
  end(login, explanation || 'the socket service has gone', out);
}

function call(login: Login, out: Out): void {
  login.initial = connect(out, login.host, login.socket, PRIMARY_SOCKET, 8);
}

function gather(login: Login, { data }: { data: Uint8Array }): void {
  login.rest = concat([login.rest, data]);
}

function deliver(login: Login, { data }: { data: Uint8Array }, out: Out): void {
  const { records, rest } = decodeRecords(login.rest, login.started ? data : data.subarray(1));
  login.started ||= data.length > 0;
  login.rest = rest;
  for (const record of records) out.up({ name: 'OLS-RECORD.indication', ...record });
}

const table: StateTable<Login, Event, Out> = {
  idle: {
    'OLS-CONNECT.request'(login, { host, suppression }, out) {
      Object.assign(login, { host: host || out.config.server, suppression: suppression & 0xe0 });
      call(login, out);
      return 'calling';
    },
  },
  calling: {
    'NCP-CONNECT.confirm': () => 'accepted',
    'NCP-CLOSE.indication'(login, closed, out) {
      if (!closed.orderly) return lost(login, closed, out);
      call(login, out);
      return 'callingAgain';
    },
  },
  callingAgain: {
    'NCP-CONNECT.confirm': () => 'accepted',
    'NCP-CLOSE.indication'(login, closed, out) {
      if (!closed.orderly) return lost(login, closed, out);
      end(login, `${login.host} rejected two calls: its On-Line System is inactive, or has no sockets left`, out);
    },
  },
  accepted: {
    'NCP-DATA.indication'(login, event) {
      gather(login, event);
      if (login.rest.length > HAND_OFF_LENGTH) throw new DecodeError('The initial connection carries too much');
    },
    'NCP-CLOSE.indication'(login, closed, out) {
      if (login.rest.length < HAND_OFF_LENGTH) return lost(login, closed, out);
      const socket = new OctetReader(login.rest.subarray(1)).uint32();
      if (!isReceiveSocket(socket)) throw new DecodeError('The Interface named no receive socket');
      login.connections = openDuplex(out, login.host, login.socket, socket, 8);
      login.rest = EMPTY;
      return 'connecting';
    },
  },
  connecting: {
    'NCP-DATA.indication'(login, event, out) {
      gather(login, event);
      out.hold(event.channel, true);
    },
    'NCP-CONNECT.confirm'(login, _confirm, out) {
      const { connections, rest: data } = login;
      if (!connections || --connections.awaited > 0) return undefined;
      transmit(out, connections.send, Uint8Array.of(MESSAGE_TYPE, login.suppression));
      out.up({ name: 'OLS-CONNECT.confirm' });
      out.hold(connections.receive, false);
      login.rest = EMPTY;
      deliver(login, { data }, out);
      return 'open';
    },
    'NCP-CLOSE.indication': lost,
  },
  open: {
    'OLS-KEYS.request'({ connections }, { keys }, out) {
      if (connections) transmit(out, connections.send, keys);
    },
    'OLS-FINISH.request'({ connections }, _request, out) {
      if (connections) hangUp(out, connections.send);
      return 'finishing';
    },
    'NCP-DATA.indication': deliver,
    'NCP-CLOSE.indication': lost,
  },
  finishing: {
    'NCP-DATA.indication': deliver,
    'NCP-CLOSE.indication'(login, closed, out) {
      if (closed.orderly) end(login, 'finished', out, true);
      else lost(login, closed, out);
    },
  },
};

export const userMachine: Machine<UserTypes> = {
  scope: 'connection',
  stateVersion: 1,
  flow: 'manual',
  create: (out) => ({
    state: 'idle',
    host: '',
    suppression: 0,
    socket: chooseUserSocket(out),
    rest: EMPTY,
    started: false,
  }),

  fromAbove(login, primitive, out) {
    if (primitive.name === 'OLS-CLOSE.request') return leave(login, out);
    if (!step(table, login, primitive, out)) return out.reject(`${primitive.name} is out of turn.`);
    if (login.connections) out.hold('upper', out.congested(login.connections.send));
  },

  fromBelow(login, event, out, channel) {
    if (event.name === 'NCP-CLOSE.indication') out.close(channel);
    try {
      step(table, login, { ...event, channel }, out);
      if (out.congested('upper')) out.hold(channel, true);
    } catch (error) {
      if (!(error instanceof DecodeError)) throw error;
      out.warn(error.message);
      end(login, `${login.host} broke the protocol. ${error.message}`, out);
    }
  },

  onDrained({ connections }, channel, out) {
    if (connections) out.hold(channel === 'upper' ? connections.receive : 'upper', false);
  },

  describe: ({ state }) => state,
};
