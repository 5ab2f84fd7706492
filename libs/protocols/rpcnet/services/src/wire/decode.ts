import { fromEbcdicField } from '@septet/codecs/ebcdic';
import { DecodeError, OctetReader } from '@septet/core';
import { decodePiu, FLAG, hex, isName, keyFor, LONGEST_LETTER, NAME_LENGTH } from '@septet/rpcnet/codecs/piu';
import { BIND_RESULT, INQUIRY_KIND, MAIL_KIND, RH, UNKNOWN_RESTART, type ManagerPiu, type Message } from './message.ts';

function readName(reader: OctetReader): string {
  const name = fromEbcdicField(reader.octets(NAME_LENGTH));
  if (name !== '' && !isName(name)) throw new DecodeError('a name has more than letters and digits', reader.offset);
  return name;
}

function readText(reader: OctetReader, longest = Infinity): Uint8Array {
  const length = reader.uint8();
  if (length > longest) throw new DecodeError(`the text is longer than ${longest} octets`, reader.offset);
  return reader.octets(length).slice();
}

function readInquiry(rh: number, reader: OctetReader): Message {
  const kind = keyFor(INQUIRY_KIND, rh & 0xff);
  const code = rh & 0xff00;
  if (!kind || (code !== RH.inquire && code !== RH.inquiryReply)) throw new DecodeError(`RH ${hex(rh)} is unknown`, 1);
  const ticket = reader.uint16();
  if (code === RH.inquire) return { type: 'INQUIRE', kind, ticket, application: readName(reader) };
  const items = Array.from({ length: reader.remaining >> 2 }, () => reader.uint32());
  return { type: 'INQUIRE-REPLY', kind, ticket, items };
}

function readMessage(reader: OctetReader): Message {
  const rh = reader.uint16();
  if (rh === RH.bind || rh === RH.bindWait) {
    const limits = { maxLength: reader.uint16(), window: reader.uint8(), termination: reader.uint(3) };
    const names = { application: readName(reader), password: readName(reader), originator: readName(reader) };
    return { type: 'BIND', wait: rh === RH.bindWait, ...limits, ...names, text: readText(reader) };
  }
  const result = keyFor(BIND_RESULT, rh);
  if (result) {
    const limits = { maxLength: reader.uint16(), window: reader.uint8() };
    const addresses = { destination: reader.uint(3), origin: reader.uint(3) };
    return { type: 'BIND-RESPONSE', result, ...limits, ...addresses, text: readText(reader) };
  }
  if (rh === RH.unbind || rh === RH.forcedUnbind) {
    const forced = rh === RH.forcedUnbind;
    return { type: 'UNBIND', forced, origin: reader.uint(3), lastBiu: reader.uint8(), lastPiu: reader.uint8() };
  }
  if (rh === RH.singleInvite || rh === RH.generalInvite) {
    return {
      type: 'INVITE',
      general: rh === RH.generalInvite,
      originator: readName(reader),
      application: readName(reader),
    };
  }
  const kind = keyFor(MAIL_KIND, rh);
  if (!kind) return readInquiry(rh, reader);
  const ticket = reader.uint16();
  const names = { originator: readName(reader), application: readName(reader), box: readName(reader) };
  return { type: 'MAIL', kind, ticket, ...names, text: readText(reader, LONGEST_LETTER) };
}

/** What is sound about a PIU whose message is not. It still takes its place in the window. */
export class MalformedMessage extends DecodeError {
  constructor(
    cause: DecodeError,
    readonly header: Omit<Extract<ManagerPiu, { sequence: number }>, 'message'>,
  ) {
    super(cause.message, cause.offset);
  }
}

export function decodeManagerPiu(packet: Uint8Array): ManagerPiu {
  const { destination, origin, sequence, flags, unit: restart, text } = decodePiu(packet);
  const reader = new OctetReader(text);
  const common = { destination, origin, restart, lastReceived: reader.uint8() };
  if (restart === UNKNOWN_RESTART) throw new DecodeError('255 is not a restart number', 9);
  if (flags & FLAG.internal) {
    if (reader.uint8() !== restart) throw new DecodeError('the status has two different restart numbers', 13);
    return { ...common, echo: sequence, answerWanted: (flags & FLAG.definite) !== 0 };
  }
  try {
    return { ...common, sequence, message: readMessage(reader) };
  } catch (error) {
    throw error instanceof DecodeError ? new MalformedMessage(error, { ...common, sequence }) : error;
  }
}
