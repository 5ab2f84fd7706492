import { dequeue, emptyQueue, enqueue, queueLength } from '@septet/core';
import { addressOf, FIRST_HOST, unwrap } from '@septet/rpcnet/codecs/piu';
import type { Context, Outgoing, Peer, ServicesConfig } from './manager.ts';
import { encodeManagerPiu } from './wire/encode.ts';
import { RESTART_MODULUS, UNKNOWN_RESTART, type Message, type StatusPiu } from './wire/message.ts';

/** The Multiple Session Handler (4.3.3): it delivers every message once, though not in order. */

const WINDOW = 16;
/** Beyond this many waiting messages, applications are refused new requests; beyond twice that, answers are dropped. */
const BACKLOG = 1024;
const RETIREMENT = 10_000;

export const managerAddress = (node: number): number => addressOf(node, FIRST_HOST);
const resendTimer = ({ node }: Peer): string => `resend ${node}`;

export function createPeer(node: number, restart = UNKNOWN_RESTART): Peer {
  const window = { edge: 0, unacknowledged: [], waiting: emptyQueue<Outgoing>() };
  return { node, restart, synchronized: false, ...window, expected: 0, early: new Set(), announced: 0 };
}

/** Tells every other host that this manager has restarted. The switch sends it as soon as the manager is gone. */
export function farewell(restart: number, { node, hosts }: ServicesConfig): Uint8Array[] {
  const status = { origin: managerAddress(node), restart: (restart + 1) % RESTART_MODULUS, lastReceived: -1 };
  return hosts
    .filter((host) => host !== node)
    .map((host) =>
      encodeManagerPiu({ ...status, destination: managerAddress(host), echo: UNKNOWN_RESTART, answerWanted: false }),
    );
}

function canReach({ manager }: Context, peer: Peer): boolean {
  return manager.restart !== undefined && manager.distances.has(peer.node);
}

function headerFor({ manager, out }: Context, peer: Peer): Omit<StatusPiu, 'echo' | 'answerWanted' | 'message'> {
  const addresses = { destination: managerAddress(peer.node), origin: managerAddress(out.config.node) };
  return { ...addresses, restart: manager.restart ?? 0, lastReceived: peer.expected - 1 };
}

export function sendStatus(context: Context, peer: Peer): void {
  const packet = encodeManagerPiu({
    ...headerFor(context, peer),
    echo: peer.restart,
    answerWanted: !peer.synchronized,
  });
  peer.announced = peer.expected;
  context.out.send(context.manager.switchPort, { name: 'PS-PACKET.request', packet }, { cause: null });
}

function sendMessage(context: Context, peer: Peer, position: number, retransmission: boolean): void {
  const { message, cause } = peer.unacknowledged[position] as Outgoing;
  const packet = encodeManagerPiu({ ...headerFor(context, peer), sequence: peer.edge + position, message });
  context.out.send(
    context.manager.switchPort,
    { name: 'PS-PACKET.request', packet },
    { cause, retransmission, user: context.manager.switchPort },
  );
}

function flush(context: Context, peer: Peer): void {
  const { out } = context;
  const { unacknowledged, waiting } = peer;
  while (peer.synchronized && canReach(context, peer) && unacknowledged.length < WINDOW && queueLength(waiting) > 0) {
    sendMessage(context, peer, unacknowledged.push(dequeue(waiting) as Outgoing) - 1, false);
  }
  if (unacknowledged.length + queueLength(waiting) === 0) out.stopTimer(resendTimer(peer));
  else if (!out.timerRunning(resendTimer(peer))) out.startTimer(resendTimer(peer), out.config.resendInterval);
}

export function isBacklogged({ manager }: Context, node: number): boolean {
  const peer = manager.peers.get(node);
  return peer !== undefined && queueLength(peer.waiting) >= BACKLOG;
}

/** A message for a host that is out of reach waits for its return. */
export function post(context: Context, node: number, message: Message, cause = context.out.cause): void {
  const peer = context.manager.peers.get(node);
  if (!peer || queueLength(peer.waiting) >= 2 * BACKLOG) return context.out.drop('backlog');
  if (!peer.synchronized && queueLength(peer.waiting) === 0 && canReach(context, peer)) sendStatus(context, peer);
  enqueue(peer.waiting, { message, cause });
  flush(context, peer);
}

/** Sends all that is not acknowledged again: after a reconfiguration, and on a timer. */
export function resend(context: Context, peer: Peer): void {
  if (!canReach(context, peer)) return;
  if (!peer.synchronized) sendStatus(context, peer);
  peer.unacknowledged.forEach((_, position) => sendMessage(context, peer, position, true));
  flush(context, peer);
}

export function takeAcknowledgement(context: Context, peer: Peer, lastReceived: number): void {
  const count = unwrap(lastReceived + 1, peer.edge) - peer.edge;
  if (count > 0 && count <= peer.unacknowledged.length) {
    peer.unacknowledged.splice(0, count);
    peer.edge += count;
    context.out.stopTimer(resendTimer(peer));
  }
  flush(context, peer);
}

/** Returns whether the PIU is new. A duplicate shows that the sender lacks a status. */
export function accept(context: Context, peer: Peer, sequence: number): boolean {
  const number = unwrap(sequence, peer.expected);
  const isNew = number < peer.expected + WINDOW && !peer.early.has(number);
  if (isNew) peer.early.add(number);
  while (peer.early.delete(peer.expected)) peer.expected++;
  if (!isNew || peer.expected - peer.announced >= WINDOW / 2) sendStatus(context, peer);
  // Short of half a window, a status still goes before the sender's timer can expire.
  else if (!context.out.timerRunning(`status ${peer.node}`)) {
    context.out.startTimer(`status ${peer.node}`, context.out.config.resendInterval / 4);
  }
  return isNew;
}

/** The peer after it has restarted: all that was under way with it is void. */
export function restarted({ manager, out }: Context, former: Peer, restart: number): Peer {
  const peer = {
    ...createPeer(former.node, restart),
    retired: { restart: former.restart, until: out.now + RETIREMENT },
  };
  manager.peers.set(peer.node, peer);
  return peer;
}
