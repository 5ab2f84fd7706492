import { CommandError, type Machine } from '@septet/core';
import { createListener, hearCall, LISTEN_TIMER } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import { cancel, leave, listQueue, openQueue, retry, submit, takeLoaded, takeSaved } from './queue.ts';
import { invite, receiverHears, receiverTimeout, takeCall, takeStored } from './receiver.ts';
import { senderHears, senderTimeout, takeRemoved } from './sender.ts';
import type { Context, Spool, SpoolTypes } from './spool.ts';
import { SPOOL } from './wire/message.ts';

function contextOf(spool: Spool, out: Context['out']): Context {
  return { spool, out, queue: (spool.queue ??= openQueue({ spool, out })) };
}

/** A spool system (5.4.2.1): it sends its users' files, and receives those of other hosts. */
export const spoolMachine: Machine<SpoolTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    out.startTimer(LISTEN_TIMER, 0);
    const listener = createListener({ application: SPOOL });
    const spool: Spool = { listener, senders: new Map(), receivers: new Map(), stored: [] };
    return { ...spool, queue: openQueue({ spool, out }, true) };
  },

  fromAbove(spool, primitive, out, channel) {
    const context = contextOf(spool, out);
    if (primitive.name === 'SUBMIT.request') {
      const explanation = submit(context, channel, primitive);
      if (explanation === undefined) return;
      out.send(channel, { name: 'ABORT.indication', explanation });
    }
    leave(context, channel);
    out.close(channel);
  },

  fromBelow(spool, primitive, out, channel) {
    const context = contextOf(spool, out);
    const receiver = spool.receivers.get(channel);
    if (receiver) return receiverHears(context, receiver, primitive);
    const sender = [...spool.senders.values()].find(({ unit }) => unit?.channel === channel);
    if (sender) return senderHears(context, sender, primitive);
    const call = hearCall(spool.listener, channel, primitive, out);
    if (call) takeCall(context, call);
  },

  onResult(spool, result, out) {
    const context = contextOf(spool, out);
    if ('loaded' in result) takeLoaded(context, result);
    else if ('saved' in result) takeSaved(context, result);
    else if ('removed' in result) takeRemoved(context, result);
    else if ('channel' in result) takeStored(context, result);
  },

  onTimer(spool, timer, out) {
    const context = contextOf(spool, out);
    const [, key = ''] = timer.split(' ');
    const [sender, receiver] = [spool.senders.get(key), spool.receivers.get(key)];
    if (sender) senderTimeout(context, sender);
    else if (receiver) receiverTimeout(context, receiver);
    else invite(context);
  },

  onCommand(spool, { name, arguments: given }, out) {
    const context = contextOf(spool, out);
    if (context.queue.loading) throw new CommandError('The spool system is still reading its queue. Try again.');
    if (name === 'received') return spool.stored;
    if (name === 'retry') retry(context);
    else if (name === 'cancel') cancel(context, z.object({ id: z.string() }).safeParse(given).data?.id ?? '');
    else if (name !== 'queue')
      throw new CommandError('A spool system takes the commands "queue", "retry", "cancel" and "received".');
    return listQueue(context);
  },
};
