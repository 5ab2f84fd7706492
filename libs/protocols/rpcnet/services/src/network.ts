import { DecodeError } from '@septet/core';
import type { RoutingTable } from '@septet/primitives/rpcnet';
import { nodeOf } from '@septet/rpcnet/codecs/piu';
import { takeBind, takeBindResponse, takeBroadcast } from './binding.ts';
import { takeInquiry, takeInquiryReply } from './inquiry.ts';
import { takeMail } from './mail.ts';
import type { Context, Peer } from './manager.ts';
import { accept, managerAddress, resend, restarted, sendStatus, takeAcknowledgement } from './peers.ts';
import { loseHost, takeUnbind } from './unbinding.ts';
import { decodeManagerPiu, MalformedMessage } from './wire/decode.ts';
import { UNKNOWN_RESTART, type ManagerPiu, type Message } from './wire/message.ts';

/** The Network Services Switcher (4.3.4), for the requests of other hosts. */
function dispatch(context: Context, node: number, message: Message): void {
  switch (message.type) {
    case 'BIND':
      return takeBind(context, node, message);
    case 'BIND-RESPONSE':
      return takeBindResponse(context, node, message);
    case 'UNBIND':
      return takeUnbind(context, node, message);
    case 'INVITE':
      return takeBroadcast(context, node, message);
    case 'MAIL':
      return takeMail(context, node, message);
    case 'INQUIRE':
      return takeInquiry(context, node, message);
    case 'INQUIRE-REPLY':
      return takeInquiryReply(context, node, message);
  }
}

/** Who sent the PIU, after its restart number has been compared with the one on record (4.3.3). */
function senderOf(context: Context, { origin, restart }: Pick<ManagerPiu, 'origin' | 'restart'>): Peer | undefined {
  const peer = context.manager.peers.get(nodeOf(origin));
  if (!peer || origin !== managerAddress(peer.node)) return undefined;
  if (peer.restart === UNKNOWN_RESTART) peer.restart = restart;
  if (peer.restart === restart) return peer;
  if (peer.retired?.restart === restart && context.out.now < peer.retired.until) return undefined;
  const reborn = restarted(context, peer, restart);
  loseHost(context, peer.node, 'restarted');
  return reborn;
}

function takeNumbered(context: Context, peer: Peer, piu: MalformedMessage['header'], message?: Message): void {
  // It may have been numbered for this manager's predecessor.
  if (!peer.synchronized) return sendStatus(context, peer);
  const isNew = accept(context, peer, piu.sequence);
  takeAcknowledgement(context, peer, piu.lastReceived);
  if (isNew && message) dispatch(context, peer.node, message);
}

export function takePacket(context: Context, packet: Uint8Array): void {
  let piu: ManagerPiu;
  try {
    piu = decodeManagerPiu(packet);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const peer = error instanceof MalformedMessage ? senderOf(context, error.header) : undefined;
    if (peer) takeNumbered(context, peer, (error as MalformedMessage).header);
    return context.out.drop('malformed message');
  }
  const peer = senderOf(context, piu);
  if (!peer) return context.out.drop('unknown sender');
  if (piu.message) return takeNumbered(context, peer, piu, piu.message);
  const current = piu.echo === context.manager.restart;
  peer.synchronized ||= current;
  if (piu.answerWanted) sendStatus(context, peer);
  if (current) takeAcknowledgement(context, peer, piu.lastReceived);
}

/** The Logical Network Control Point (4.3.2), and the recovery of the permanent sessions (4.3.3). */
export function takeTopology(context: Context, { routes, reductive }: RoutingTable): void {
  const { manager } = context;
  const before = manager.distances;
  manager.distances = new Map(routes.map(({ node, distance }) => [node, distance]));
  for (const peer of manager.peers.values()) {
    const was = before.has(peer.node);
    if (!manager.distances.has(peer.node)) {
      if (was) loseHost(context, peer.node, 'cutOff');
    } else if (reductive || !was) {
      if (peer.synchronized && peer.early.size === 0) sendStatus(context, peer);
      resend(context, peer);
    }
  }
}
