import { fitsEbcdic } from '@septet/codecs/ebcdic';
import { createListener, hearCall, LISTEN_TIMER, NAME_LENGTH } from '@septet/codecs/rpcnet';
import { CommandError, type Channel, type Machine } from '@septet/core';
import type { Submit } from '@septet/primitives/spool';
import { invite, receiverHears, receiverTimeout, takeCall, takeStored } from './receiver.ts';
import { connect, senderHears, senderTimeout } from './sender.ts';
import type { Context, SpoolTypes } from './spool.ts';
import { LONGEST_RECORD, recordsOf } from './wire/block.ts';
import { SPOOL } from './wire/message.ts';

function objectionTo(
  { spool, out: { config } }: Context,
  { destination, fileName, fileType, device, content }: Submit,
): string | undefined {
  const waiting = [...spool.senders.values()].reduce((sum, { jobs }) => sum + jobs.length, 0);
  if (!/^[\w-]{1,63}$/.test(destination)) return 'the destination is not a host name';
  if ([fileName, fileType, device].some((field) => field.length > NAME_LENGTH || !fitsEbcdic(field))) {
    return `a name, a type and a device have at most ${NAME_LENGTH} characters of Latin-1`;
  }
  if (content.length > config.maxFileSize) return `a spool file has at most ${config.maxFileSize} octets`;
  return waiting >= config.maxFiles ? `${waiting} files are waiting already` : undefined;
}

/** A new file for a host is also a reason to try that host again. */
function submit(context: Context, channel: Channel, request: Submit): string | undefined {
  const { spool, out } = context;
  const { kind, fileName: name, fileType: type, device, content } = request;
  const objection = objectionTo(context, request);
  if (objection) return objection;
  const formats = out.config.formats.filter((format) => format === 'native' || (!request.native && recordsOf(content)));
  if (formats.length === 0)
    return `this host sends only the NET format: lines of at most ${LONGEST_RECORD} characters of Latin-1`;
  const destination = request.destination.toLowerCase();
  const key = [destination, kind, ...formats].join('/');
  const sender = spool.senders.get(key) ?? {
    key,
    destination,
    proposal: { kind, length: out.config.blockLength, formats },
    jobs: [],
  };
  const date = new Date(out.date).toISOString().slice(2, 10).replaceAll('-', '/');
  spool.senders.set(key, sender);
  sender.jobs.push({
    channel,
    tag: kind === 'input' ? undefined : { name, type, date, device },
    content,
    cause: out.cause,
  });
  connect(context, sender);
  return undefined;
}

/** A spool system (5.4.2.1): it sends its users' files, and receives those of other hosts. */
export const spoolMachine: Machine<SpoolTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    out.startTimer(LISTEN_TIMER, 0);
    return { listener: createListener({ application: SPOOL }), senders: new Map(), receivers: new Map(), stored: [] };
  },

  fromAbove(spool, primitive, out, channel) {
    if (primitive.name === 'SUBMIT.request') {
      const explanation = submit({ spool, out }, channel, primitive);
      if (explanation === undefined) return;
      out.send(channel, { name: 'ABORT.indication', explanation });
    }
    out.close(channel);
  },

  fromBelow(spool, primitive, out, channel) {
    const context = { spool, out };
    const receiver = spool.receivers.get(channel);
    if (receiver) return receiverHears(context, receiver, primitive);
    const sender = [...spool.senders.values()].find(({ unit }) => unit?.channel === channel);
    if (sender) return senderHears(context, sender, primitive);
    const call = hearCall(spool.listener, channel, primitive, out);
    if (call) takeCall(context, call);
  },

  onResult: (spool, result, out) => takeStored({ spool, out }, result),

  onTimer(spool, timer, out) {
    const [, key = ''] = timer.split(' ');
    const [sender, receiver] = [spool.senders.get(key), spool.receivers.get(key)];
    if (sender) senderTimeout({ spool, out }, sender);
    else if (receiver) receiverTimeout({ spool, out }, receiver);
    else invite({ spool, out });
  },

  onCommand(spool, { name }, out) {
    if (name === 'received') return spool.stored;
    if (name === 'retry') for (const sender of spool.senders.values()) connect({ spool, out }, sender);
    else if (name !== 'queue')
      throw new CommandError('A spool system takes the commands "queue", "retry" and "received".');
    return [...spool.senders.values()].flatMap(({ destination, proposal: { kind }, jobs }) =>
      jobs.map(({ tag, content }) => ({ destination, kind, name: tag?.name ?? '', octets: content.length })),
    );
  },
};
