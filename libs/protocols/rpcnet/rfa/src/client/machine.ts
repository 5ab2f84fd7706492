import type { Channel, Machine } from '@septet/core';
import {
  createListener,
  hearCall,
  listen,
  LISTEN_TIMER,
  rejectCall,
  unlessMalformed,
  type Call,
} from '@septet/rpcnet/codecs/piu';
import { unitOn } from '../channels/control.ts';
import { senderHears, senderTimeout } from '../channels/sender.ts';
import { decodeConnect } from '../wire/decode.ts';
import { RFAP } from '../wire/message.ts';
import { accessNotice, link, operate } from './access.ts';
import { beginBulk, bulkNotice, endBulk, poll } from './bulk.ts';
import type { ClientTypes, Context, Notice } from './client.ts';
import { connectionHears, connectionTimeout, leave, takeReturnCall } from './connections.ts';
import { downloadHears, receiveMore, takeBulkCall, takeContent, uploadNews } from './content.ts';
import { withdrawalNotice, withdrawalsOf, withdrawalTimeout } from './withdrawal.ts';

/** For return channels, and for transfers to a program. */
const LISTENING = 4;

function notify(context: Context, notices: readonly Notice[]): void {
  for (const notice of notices) {
    const access = context.client.accesses.get(notice.party.channel);
    const bulk = context.client.bulks.get(notice.party.channel);
    const withdrawal = withdrawalsOf(context).find(({ party }) => party === notice.party);
    if (withdrawal) withdrawalNotice(context, withdrawal, notice);
    else if (access) accessNotice(context, access, notice);
    else if (bulk) bulkNotice(context, bulk, notice);
  }
}

function takeCall(context: Context, call: Call): void {
  const connect = unlessMalformed(decodeConnect, call.userData);
  if (connect?.type === 'RETURN') takeReturnCall(context, call, connect.number);
  else if (connect?.type === 'BULK') takeBulkCall(context, call, connect);
  else rejectCall(call, context.out);
  listen(context.client.listener, LISTENING, context.out);
}

function demultiplex(context: Context, primitive: ClientTypes['fromBelow'], channel: Channel): void {
  const { client, out } = context;
  for (const bulk of client.bulks.values()) {
    if (bulk.download?.receiver.unit?.channel === channel) return downloadHears(context, bulk, primitive);
    if (bulk.upload?.sender.unit?.channel !== channel) continue;
    const news = senderHears(bulk.upload.sender, primitive, out);
    return news && uploadNews(context, bulk, news);
  }
  for (const connection of client.connections.values()) {
    const unit = connection.control && unitOn(connection.control, channel);
    if (unit) return notify(context, connectionHears(context, connection, unit, primitive));
  }
  const call = hearCall(client.listener, channel, primitive, out);
  if (call) takeCall(context, call);
}

/** The Remote File Access Program interface (5). It is one entity, so that the users of a host share connections. */
export const clientMachine: Machine<ClientTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    // A server may still hold a transfer of this entity's predecessor, so the numbers start anywhere.
    const numbers = { lastConnection: 0, lastTransfer: Math.floor(out.random() * 256) };
    out.startTimer(LISTEN_TIMER, 0);
    return {
      listener: createListener({ application: RFAP }),
      connections: new Map(),
      accesses: new Map(),
      bulks: new Map(),
      ...numbers,
    };
  },

  fromAbove(client, primitive, out, channel) {
    const context = { client, out };
    const access = client.accesses.get(channel);
    const bulk = client.bulks.get(channel);
    if (primitive.name === 'DETACH.request') {
      out.close(channel);
      client.accesses.delete(channel);
      return access ? leave(context, access.party) : bulk && endBulk(context, bulk, {});
    }
    if (primitive.name === 'LINK.request' && !access && !bulk) link(context, channel, primitive);
    else if (primitive.name === 'TRANSFER.request' && !access && !bulk) beginBulk(context, channel, primitive);
    else if (primitive.name === 'DATA.request' && bulk) takeContent(context, bulk, primitive);
    else if ('file' in primitive && access) operate(context, access, primitive);
    else out.reject(`${primitive.name} does not belong on this connection.`);
  },

  fromBelow: (client, primitive, out, channel) => demultiplex({ client, out }, primitive, channel),

  connections: ({ accesses, bulks }) => [
    ...Array.from(accesses, ([key, { party }]) => ({ key, state: party.identified ? 'linked' : 'linking' })),
    ...Array.from(bulks, ([key, { source, destination, started }]) => ({
      key,
      peer: [source, destination].flatMap((leg) => leg?.party.link.host ?? []).join(' > '),
      state: started ? 'transferring' : 'starting',
    })),
  ],

  onDrained(client, channel, out) {
    const bulk = client.bulks.get(channel);
    if (bulk) receiveMore({ client, out }, bulk);
  },

  onTimer(client, timer, out) {
    const context = { client, out };
    const [kind, key = ''] = timer.split(' ');
    const bulk = client.bulks.get(key);
    const connection = client.connections.get(Number(key));
    const withdrawal = client.withdrawals?.get(key);
    if (kind === LISTEN_TIMER) listen(client.listener, LISTENING, out);
    else if (withdrawal) withdrawalTimeout(context, withdrawal);
    else if (connection) notify(context, connectionTimeout(context, connection));
    else if (bulk && kind === 'poll') poll(context, bulk);
    else if (bulk?.upload) senderTimeout(bulk.upload.sender, out);
  },
};
