import { bytes, EMPTY, OctetReader, type Channel } from '@septet/core';
import type { Detach, Transfer } from '@septet/primitives/rfa';
import { addressOf, FIRST_HOST, nodeNamed, type Address } from '@septet/rpcnet/codecs/piu';
import { createReceiver, hangUp } from '../channels/receiver.ts';
import { connect, createSender, disconnect } from '../channels/sender.ts';
import { explainReply, faultIn, IND, REASON } from '../wire/indicators.ts';
import { OPERATION, RFAC, RFAP, WHOLE_FILE, type FileRequest, type Reply } from '../wire/message.ts';
import { misfit } from './access.ts';
import { detach, freeNumber, type Bulk, type Context, type Leg, type Notice } from './client.ts';
import { createParty, join, leave, objectionTo, request } from './connections.ts';
import { withdraw, withdrawalsOf } from './withdrawal.ts';

/** The RFAP as the master of a transfer (figure 4). It orders the receiver first, and the sender when that is ready. */

const RFAP_TERMINATION = 1;

const pollTimer = ({ channel }: Bulk): string => `poll ${channel}`;
export const ownAddress = ({ out }: Context): Address => addressOf(out.config.node, FIRST_HOST);

function orderFor(context: Context, { order, number: transfer }: Bulk, side: 'source' | 'destination'): FileRequest {
  const { placement, at, exclusive, count = WHOLE_FILE, first = 1 } = order;
  if (side === 'destination')
    return { type: 'RECEIVE', file: order.destinationFile, count, transfer, placement, at, exclusive };
  const node = nodeNamed(context.out.config, order.destinationHost);
  const destination = node ? addressOf(node, FIRST_HOST) : ownAddress(context) + RFAP_TERMINATION;
  return { type: 'SEND', file: order.sourceFile, first, count, transfer, destination };
}

export function beginBulk(context: Context, channel: Channel, order: Transfer): void {
  const { client, out } = context;
  const { user, password, sourceHost, destinationHost } = order;
  const taken = new Set([...client.bulks.values(), ...withdrawalsOf(context)].map((each) => each.number));
  const number = freeNumber(client.lastTransfer, 0, (each) => taken.has(each));
  if (number === undefined) return detach(context, channel, { explanation: 'this host has too many transfers' });
  const legTo = (host: string): Leg | undefined => {
    const link = { host, user, password, path: '', reservation: 'writeSharedWrite', singleChannel: false } as const;
    return host ? { party: createParty(link, channel), ordered: false, asking: false } : undefined;
  };
  const legs = { source: legTo(sourceHost), destination: legTo(destinationHost) };
  const bulk: Bulk = { channel, number, order, cause: out.cause, ...legs, started: false, octets: 0 };
  const explanation =
    (sourceHost || destinationHost ? objectionTo({ user, path: '' }) : 'a transfer needs at least one host') ??
    misfit(context, orderFor(context, bulk, 'source')) ??
    misfit(context, orderFor(context, bulk, 'destination'));
  if (explanation) return detach(context, channel, { explanation });

  client.lastTransfer = number;
  client.bulks.set(channel, bulk);
  out.startTimer(pollTimer(bulk), out.config.retryInterval);
  if (!sourceHost) {
    const partner = { destination: destinationHost, application: RFAC, password };
    const route = {
      opening: { application: RFAP, password: '' },
      partner,
      number,
      origin: ownAddress(context),
      givesDigest: order.givesDigest,
    };
    bulk.upload = { sender: createSender(`sender ${channel}`, route, out.cause), rest: EMPTY, blocks: 0 };
  }
  if (bulk.destination) return engage(context, bulk, bulk.destination);
  bulk.download = { receiver: createReceiver(), early: new Map(), blocks: 0 };
  startSource(context, bulk);
}

function engage(context: Context, bulk: Bulk, { party }: Leg): void {
  if (!join(context, party, bulk.cause)) endBulk(context, bulk, { explanation: 'this host has too many connections' });
}

function startSource(context: Context, bulk: Bulk): void {
  if (bulk.started) return;
  bulk.started = true;
  if (bulk.source) engage(context, bulk, bulk.source);
  else if (bulk.upload) connect(bulk.upload.sender, context.out);
}

/** Leaving each RFAC makes it forget the transfer, and discard what it has of an unfinished one. */
export function endBulk(context: Context, bulk: Bulk, failure?: Detach): void {
  const { client, out } = context;
  const { channel, upload, download } = bulk;
  if (!client.bulks.delete(channel)) return;
  out.stopTimer(pollTimer(bulk));
  if (upload) disconnect(upload.sender, out);
  if (download) hangUp(download.receiver, out);
  for (const side of ['source', 'destination'] as const) {
    const leg = bulk[side];
    if (leg?.ordered && failure) withdraw(context, bulk, leg.party, side);
    else if (leg) leave(context, leg.party);
  }
  if (failure) return detach(context, channel, failure);
  const octets = bulk.total ?? bulk.octets;
  const digest = download?.receiver.digest === undefined ? undefined : bytes(download.receiver.digest);
  const confirm = { name: 'TRANSFER.confirm', octets, total: octets, interrupted: false, digest } as const;
  out.send(channel, confirm, { cause: bulk.cause });
  out.close(channel);
}

export function reportProgress({ out }: Context, { channel, octets, total }: Bulk, interrupted: boolean): void {
  if (!out.congested(channel))
    out.send(channel, { name: 'PROGRESS.indication', octets, total, interrupted }, { cause: null });
}

function ask(context: Context, bulk: Bulk, leg: Leg): void {
  if (leg.asking || !leg.party.identified) return;
  leg.asking = true;
  request(context, leg.party, { type: 'INFORMATION', transfer: bulk.number });
}

/** An RFAC that has restarted has lost its master, and is found again by asking it. */
export function poll(context: Context, bulk: Bulk): void {
  context.out.startTimer(pollTimer(bulk), context.out.config.retryInterval);
  for (const leg of [bulk.destination, bulk.source]) {
    if (!leg?.ordered || !context.client.bulks.has(bulk.channel)) continue;
    if (leg.party.connection) ask(context, bulk, leg);
    else engage(context, bulk, leg);
  }
}

function takeReply(context: Context, bulk: Bulk, leg: Leg, reply: Reply): void {
  const { operation, indicator, data } = reply;
  const receives = leg === bulk.destination;
  const informs = operation === OPERATION.INFORMATION;
  if (informs) leg.asking = false;
  if (indicator === IND.performed) {
    if (receives && (operation === OPERATION.RECEIVE || informs)) endBulk(context, bulk);
  } else if (!informs && indicator === IND.scheduled) {
    if (data.length !== 7) return;
    bulk.total = new OctetReader(data, 1).uint(6);
    reportProgress(context, bulk, false);
  } else if (informs && indicator === IND.INFORMATION.notConnected) {
    startSource(context, bulk);
  } else if (informs && data.length === 5 && (data[0] === REASON.none || data[0] === REASON.interrupted)) {
    if (!receives || !bulk.source) return;
    bulk.octets = new OctetReader(data, 1).uint32();
    reportProgress(context, bulk, data[0] === REASON.interrupted);
  } else if (faultIn(reply) !== 'receiverStopped') {
    // A receiver that has stopped gives the better reason, and gives it itself.
    const file = receives ? bulk.order.destinationFile : bulk.order.sourceFile;
    const explanation = `${leg.party.link.host}:${file}: ${explainReply(reply)}`;
    endBulk(context, bulk, { indicator, explanation, fault: faultIn(reply) });
  }
}

export function bulkNotice(context: Context, bulk: Bulk, notice: Notice): void {
  const { out } = context;
  const side = notice.party === bulk.source?.party ? 'source' : 'destination';
  const leg = bulk[side];
  if (!leg) return;
  if (notice.kind === 'reply') return takeReply(context, bulk, leg, notice.reply);
  if (notice.kind === 'linked') {
    if (!leg.ordered) request(context, leg.party, orderFor(context, bulk, side));
    if (leg.ordered || side === 'destination') ask(context, bulk, leg);
    Object.assign(leg, { ordered: true, deadline: undefined });
    return;
  }
  leg.asking = false;
  leg.deadline ??= out.now + out.config.restartTimeout;
  if (!leg.ordered || out.now >= leg.deadline) return endBulk(context, bulk, notice.failure);
  reportProgress(context, bulk, true);
}
