import {
  closeDuplex,
  encodeBytes,
  handOff,
  openDuplex,
  transmit,
  type Duplex,
  type NcpEvent,
  type SocketUser,
} from '@septet/arpanet/codecs/sockets';
import {
  concat,
  dequeue,
  emptyQueue,
  enqueue,
  peek,
  type Cause,
  type Channel,
  type Outputs,
  type Queue,
} from '@septet/core';
import { createConsole, press, type Console } from '../system/console.ts';
import { KEY } from '../wire/keys.ts';
import { encodeRecord, isSuppressed, MESSAGE_TYPE } from '../wire/record.ts';

export interface OlsConfig {
  readonly sites: readonly string[];
  readonly users: number;
  readonly loadTime: number;
  readonly timeout: number;
}

/** One user's Input and Output Connections. */
export interface User {
  readonly socket: number;
  readonly host: string;
  readonly connections: Duplex;
  /** The Input Connection's first two bytes, as far as they have come. */
  readonly preamble: number[];
  readonly keys: Queue<{ data: Uint8Array; readonly cause: Cause }>;
  inputClosed: boolean;
}

export interface Server {
  /** Who has the primary socket. While the Interface is being loaded nobody has, and calls wait. */
  state: 'logger' | 'loading' | 'resident';
  /** The On-Line System is running. */
  active: boolean;
  listener?: Channel;
  /** Both are by the receive socket from the pool. */
  readonly users: Map<number, User>;
  readonly consoles: Map<number, Console>;
}

export interface InterfaceStatus {
  readonly active: boolean;
  readonly resident: boolean;
  readonly users: readonly { readonly socket: number; readonly host: string; readonly loggedIn: boolean }[];
}

export interface ServerTypes extends SocketUser {
  config: OlsConfig;
  state: Server;
}

export type Out = Outputs<ServerTypes>;

const FIRST_SOCKET = 0x200;
/** Output is looked at after this many keys, so that a user who does not read cannot pile it up. */
const KEYS_AT_ONCE = 64;
/** Milliseconds between two lines. A plot takes time, and a script of them must not keep the service from its duties. */
const REST = 1;

/** Returns false if the pool has no sockets left. */
export function admit(server: Server, channel: Channel, host: string, userSocket: number, out: Out): boolean {
  if (server.users.size >= out.config.users) return false;
  let socket = FIRST_SOCKET;
  while (server.users.has(socket)) socket += 2;
  handOff(out, channel, concat([Uint8Array.of(MESSAGE_TYPE), encodeBytes([socket], 32)]));
  const connections = openDuplex(out, host, socket, userSocket, 8);
  server.users.set(socket, { socket, host, connections, preamble: [], keys: emptyQueue(), inputClosed: false });
  out.startTimer(String(socket), out.config.timeout);
  return true;
}

/** Frees the sockets. The console stays as the user left it, logged in or not. */
export function release(server: Server, user: User, out: Out): void {
  closeDuplex(out, user.connections);
  out.stopTimer(String(user.socket));
  server.users.delete(user.socket);
  if (server.users.size === 0) server.state = 'logger';
}

/** Passes keys to the On-Line System unexamined, and relays the classes of output that the user wants. */
export function relay(server: Server, user: User, out: Out): void {
  const { receive, send, awaited } = user.connections;
  const console = server.consoles.get(user.socket) ?? createConsole();
  server.consoles.set(user.socket, console);
  for (let next = peek(user.keys); next && awaited === 0 && !out.congested(send); next = peek(user.keys)) {
    const keys = [...next.data.subarray(0, Math.min(KEYS_AT_ONCE, next.data.indexOf(KEY.RETURN) + 1 || Infinity))];
    next.data = next.data.subarray(keys.length);
    if (next.data.length === 0) dequeue(user.keys);
    const records = keys.flatMap((key) => press(console, key, out.config.sites));
    const wanted = records.filter((record) => !isSuppressed(record, user.preamble[1] ?? 0));
    transmit(out, send, concat(wanted.map(encodeRecord)), { cause: next.cause });
    if (keys.at(-1) === KEY.RETURN && console.level === 'real') {
      out.startTimer('idle', REST);
      break;
    }
  }
  const waiting = peek(user.keys) !== undefined;
  out.hold(receive, waiting);
  if (user.inputClosed && !waiting) release(server, user, out);
}

export function onConnection(server: Server, user: User, event: NcpEvent, channel: Channel, out: Out): void {
  const { connections, preamble } = user;
  if (event.name === 'NCP-DATA.indication') {
    const start = Math.min(2 - preamble.length, event.data.length);
    preamble.push(...event.data.subarray(0, start));
    enqueue(user.keys, { data: event.data.subarray(start), cause: out.cause });
  } else if (event.name === 'NCP-CONNECT.confirm') {
    if (channel === connections.send) transmit(out, channel, Uint8Array.of(MESSAGE_TYPE));
    if (--connections.awaited === 0) out.stopTimer(String(user.socket));
  } else if (channel === connections.receive) {
    user.inputClosed = true;
  } else {
    // The last keys, SYST DOWN among them, may still be on their way. They are taken, and their output is discarded.
    connections.awaited = 0;
    out.startTimer(String(user.socket), out.config.timeout);
  }
  relay(server, user, out);
}

export function statusOf({ active, state, users, consoles }: Server): InterfaceStatus {
  const loggedIn = (socket: number): boolean => ['real', 'type'].includes(consoles.get(socket)?.level ?? '');
  const listed = Array.from(users.values(), ({ socket, host }) => ({ socket, host, loggedIn: loggedIn(socket) }));
  return { active, resident: state === 'resident', users: listed };
}
