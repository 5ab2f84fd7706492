import { addressOf, destinationOf, nearest, unlessMalformed } from '@septet/rpcnet/codecs/piu';
import { acknowledge, missUpTo, receive } from './channels.ts';
import { describeLink, tell, type Handler, type Link, type Out } from './link.ts';
import { maintain, type LinkEvent } from './maintenance.ts';
import { probe, probeTimer, transmit } from './transmission.ts';
import { channelOf, DamagedBlock, decodeBlock, isLocal, LOCAL } from './wire/block.ts';
import type { Acknowledgement, Block } from './wire/block.ts';
import { decodeStatus } from './wire/status.ts';
import { decodeUpdate } from './wire/update.ts';

export const ACKNOWLEDGE_TIMER = 'acknowledge';

export function receiveFrame(handler: Handler, link: Link, frame: Uint8Array, out: Out): void {
  let block: Block;
  try {
    block = decodeBlock(frame);
  } catch (error) {
    if (!(error instanceof DamagedBlock)) throw error;
    return receiveDamaged(link, error, out);
  }
  const { identifier } = block;
  link.silence = 0;
  // A neighbour that is starting or stopping has forgotten its channels, so its header says nothing of them.
  const current = link.state === 'active' && !(isLocal(identifier) && identifier & (LOCAL.synchronize | LOCAL.stop));
  if (current) {
    link.conversation.updateEchoed = block.lastUpdate;
    takeAcknowledgement(link, block.acknowledgement, out);
    if (isLocal(identifier)) noteMissing(link, channelOf(identifier) - 1, out);
    else receivePacket(handler, link, block, out);
  }
  const event = isLocal(identifier) ? eventOf(block, out) : undefined;
  if (event) maintain(handler, link, event, out);
  if (link.state === 'active') transmit(link, out);
}

function eventOf({ identifier, text }: Block, out: Out): LinkEvent | undefined {
  const requested = (identifier & LOCAL.statusRequest) !== 0;
  if (identifier & LOCAL.stop) return { name: 'stop' };
  if (identifier & LOCAL.synchronize) return { name: 'synchronize' };
  if (!(identifier & LOCAL.status)) return { name: requested ? 'statusRequest' : 'hello' };
  const status = unlessMalformed(decodeStatus, text);
  if (!status) out.drop('malformed status');
  return status && { name: 'status', status, requested };
}

/** The complements make a damaged block worth reading: it is refused at once, even if it is the last (3.4.4). */
function receiveDamaged(link: Link, { acknowledgement, identifier }: DamagedBlock, out: Out): void {
  link.statistics.damaged++;
  out.drop('damaged block');
  if (link.state !== 'active') return;
  if (identifier !== undefined && !isLocal(identifier)) noteMissing(link, channelOf(identifier), out);
  if (acknowledgement) takeAcknowledgement(link, acknowledgement, out);
  else probe(link, out);
  transmit(link, out);
}

function takeAcknowledgement(link: Link, acknowledgement: Acknowledgement, out: Out): void {
  const { conversation } = link;
  if (!acknowledge(conversation.transmitter, acknowledgement)) return;
  conversation.patience = out.config.probeInterval;
  if (conversation.transmitter.outstanding.length > 0) out.startTimer(probeTimer(link), conversation.patience);
  else out.stopTimer(probeTimer(link));
}

function noteMissing(link: Link, lastChannel: number, out: Out): void {
  if (missUpTo(link.conversation.receiver, lastChannel)) oweAcknowledgement(link, out);
}

/** One lone acknowledgement covers the blocks that arrived together, unless a block going back has carried it. */
function oweAcknowledgement(link: Link, out: Out): void {
  link.conversation.acknowledgementOwed = true;
  if (!out.timerRunning(ACKNOWLEDGE_TIMER)) out.startTimer(ACKNOWLEDGE_TIMER, 0);
}

function receivePacket(handler: Handler, link: Link, { identifier, text: packet }: Block, out: Out): void {
  oweAcknowledgement(link, out);
  if (!receive(link.conversation.receiver, identifier)) return out.drop('duplicate block');
  link.statistics.received++;
  if (link.conversation.usage) link.conversation.usage.received += packet.length;
  if (destinationOf(packet) === addressOf(out.config.node)) receiveUpdate(handler, link, packet, out);
  else tell(handler, 'switch', { name: 'NCH-PACKET.indication', link: link.name, packet }, out);
}

function receiveUpdate(handler: Handler, link: Link, packet: Uint8Array, out: Out): void {
  const { conversation } = link;
  const update = unlessMalformed(decodeUpdate, packet);
  if (update?.distances.length !== out.config.nodes.length) return out.drop('malformed update');
  if (nearest(update.number, conversation.updateReceived) <= conversation.updateReceived) return out.drop('old update');
  conversation.updateReceived = update.number;
  conversation.distances = update.distances;
  tell(handler, 'routing', { name: 'NCH-UPDATE.indication', ...describeLink(link) }, out);
}
