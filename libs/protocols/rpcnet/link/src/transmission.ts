import { EMPTY, type Provenance } from '@septet/core';
import { backlog, hasRoom, nextTransmission, type Parcel } from './channels.ts';
import type { Link, Out } from './link.ts';
import { channelOf, encodeBlock, identifierOf, LOCAL } from './wire/block.ts';
import { encodeStatus, STATUS_FLAG } from './wire/status.ts';
import { encodeUpdate } from './wire/update.ts';

export const probeTimer = (link: Link): string => `probe ${link.name}`;

function sendBlock(link: Link, identifier: number, text: Uint8Array, out: Out, provenance: Provenance): void {
  const { conversation } = link;
  const { receiver, updateReceived } = conversation;
  const frame = encodeBlock({ acknowledgement: receiver, identifier, lastUpdate: updateReceived, text });
  conversation.acknowledgementOwed = false;
  link.spoken = true;
  out.send(link.name, { name: 'PH-DATA.request', frame }, provenance);
}

/** Sends a local block with these bits of `LOCAL`; with none, a Hello, which also serves as a lone acknowledgement. */
export function sendLocal(link: Link, bits: number, out: Out): void {
  const identifier = identifierOf(link.conversation.transmitter.nextChannel, 0, 0) | LOCAL.local | bits;
  sendBlock(link, identifier, bits & LOCAL.status ? statusOf(link, out) : EMPTY, out, { cause: null });
}

/** Sends all that the free channels allow. */
export function transmit(link: Link, out: Out): void {
  const { conversation, statistics } = link;
  const { transmitter } = conversation;
  for (;;) {
    const next = nextTransmission(transmitter, hasRoom(transmitter) ? takeUpdate(link, out) : undefined);
    if (!next) return;
    const { identifier, parcel, again } = next;
    sendBlock(link, identifier, parcel.packet, out, { cause: parcel.cause, retransmission: again, user: link.name });
    if (conversation.usage && !again) conversation.usage.sent += parcel.packet.length;
    statistics[again ? 'resent' : 'sent']++;
    if (transmitter.outstanding.length === 1) out.startTimer(probeTimer(link), conversation.patience);
  }
}

/**
 * Nothing is resent on a timer. Asking for the status shows the neighbour any gap at the end of what was sent, and
 * brings back an acknowledgement that was lost.
 */
export function probe(link: Link, out: Out): void {
  const { conversation } = link;
  if (conversation.transmitter.outstanding.length === 0) return;
  sendLocal(link, LOCAL.statusRequest, out);
  conversation.patience = Math.min(conversation.patience * 2, out.config.helloInterval);
  out.startTimer(probeTimer(link), conversation.patience);
}

function takeUpdate({ conversation, neighbour }: Link, out: Out): Parcel | undefined {
  const { updateOwed } = conversation;
  if (!updateOwed) return undefined;
  conversation.updateOwed = undefined;
  conversation.updateSent = (conversation.updateSent + 1) & 0xff;
  const update = { number: conversation.updateSent, distances: updateOwed.distances };
  return { packet: encodeUpdate(out.config.node, neighbour, update), cause: updateOwed.cause };
}

export function updateRequired({ conversation }: Link): boolean {
  return conversation.updateOwed !== undefined || conversation.updateEchoed !== conversation.updateSent;
}

function statusOf(link: Link, { config }: Out): Uint8Array {
  const { transmitter, receiver, updateSent } = link.conversation;
  const flags =
    STATUS_FLAG.sendingLine |
    STATUS_FLAG.receivingLine |
    (link.state === 'active' ? STATUS_FLAG.active : 0) |
    (link.state === 'prepared' ? STATUS_FLAG.prepared : 0) |
    (transmitter.outstanding.length > 0 ? STATUS_FLAG.sending : 0) |
    (backlog(transmitter) > 0 ? STATUS_FLAG.writingRequired : 0) |
    (updateRequired(link) ? STATUS_FLAG.updateRequired : 0);
  return encodeStatus({
    node: config.node,
    link: link.number,
    flags,
    lastChannel: channelOf(receiver.base),
    busyNames: transmitter.busyNames,
    sendParity: transmitter.parity,
    receiveParity: receiver.parity,
    update: updateSent,
    softwareLevel: config.softwareLevel,
    nodeCount: config.nodes.length,
  });
}
