import { EncodeError, type Channel } from '@septet/core';
import type { Link, Reply as Confirmation } from '@septet/primitives/rfa';
import { unlessMalformed } from '@septet/rpcnet/codecs/piu';
import { decodeRecords } from '../wire/decode.ts';
import { encodeRequest } from '../wire/encode.ts';
import { explainFault, explainReply, faultIn, IND } from '../wire/indicators.ts';
import { OPERATION, REQUEST_HEADER, VERSION_LENGTH, type FileRequest } from '../wire/message.ts';
import { detach, type Access, type ClientTypes, type Context, type Notice } from './client.ts';
import { createParty, join, objectionTo, request } from './connections.ts';

export type RecordRequest = Extract<ClientTypes['fromAbove'], { file: string }>;

export function link(context: Context, channel: Channel, given: Link): void {
  const party = createParty(given, channel);
  const explanation = objectionTo(given) ?? (join(context, party) ? undefined : 'this host has too many connections');
  if (explanation) return detach(context, channel, { explanation });
  context.client.accesses.set(channel, { party, pending: 'IDENTIFY' });
}

function confirm({ out }: Context, access: Access, result: Confirmation): void {
  out.send(access.party.channel, { name: `${access.pending}.confirm`, ...result } as ClientTypes['toAbove']);
  access.pending = undefined;
}

/** Why a request cannot be put into a message, if it cannot. */
export function misfit({ out }: Context, message: FileRequest): string | undefined {
  try {
    return encodeRequest(0, message).length - REQUEST_HEADER > out.config.maxMessage
      ? explainFault('tooLong')
      : undefined;
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    return `the name or a record number is too large: ${error.message}`;
  }
}

export function operate(context: Context, access: Access, { name, ...operands }: RecordRequest): void {
  if (access.pending) return context.out.reject('Wait for the confirm of the last request.');
  const message = { type: name.split('.')[0], ...operands } as FileRequest;
  const explanation = misfit(context, message);
  access.pending = message.type;
  if (explanation) confirm(context, access, { indicator: IND.failed, explanation, records: [] });
  else request(context, access.party, message);
}

export function accessNotice(context: Context, access: Access, notice: Notice): void {
  const { channel } = access.party;
  if (notice.kind === 'lost') {
    context.client.accesses.delete(channel);
    return detach(context, channel, notice.failure);
  }
  if (notice.kind === 'linked') {
    access.pending = undefined;
    return context.out.send(channel, { name: 'LINK.confirm' });
  }
  const { reply } = notice;
  const { operation, indicator } = reply;
  if (!access.pending || operation !== OPERATION[access.pending]) return context.out.drop('unexpected reply');
  // "Operation scheduled" is the permission phase, which a server may make explicit.
  if (indicator === IND.scheduled && (access.pending === 'READ' || access.pending === 'WRITE')) return;
  if (indicator !== IND.performed)
    return confirm(context, access, {
      indicator,
      explanation: explainReply(reply),
      fault: faultIn(reply),
      records: [],
    });
  if (access.pending === 'OPEN' && reply.data.length > 0) {
    const [version, digest] = [reply.data.subarray(0, VERSION_LENGTH), reply.data.subarray(VERSION_LENGTH)];
    return confirm(context, access, { indicator, records: [], version, ...(digest.length > 0 && { digest }) });
  }
  const records = access.pending === 'READ' ? unlessMalformed(decodeRecords, reply.data) : [];
  confirm(
    context,
    access,
    records ? { indicator, records } : { indicator: IND.failed, explanation: 'the reply is malformed', records: [] },
  );
}
