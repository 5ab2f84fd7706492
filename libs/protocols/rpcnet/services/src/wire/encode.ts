import { toEbcdicField } from '@septet/codecs/ebcdic';
import { OctetWriter } from '@septet/core';
import { encodePiu, FLAG, NAME_LENGTH, ONLY_SEGMENT } from '@septet/rpcnet/codecs/piu';
import { BIND_RESULT, INQUIRY_KIND, MAIL_KIND, RH, type ManagerPiu, type Message } from './message.ts';

function writeNames(writer: OctetWriter, ...names: string[]): OctetWriter {
  for (const name of names) writer.octets(toEbcdicField(name, NAME_LENGTH));
  return writer;
}

function writeText(writer: OctetWriter, text: Uint8Array): OctetWriter {
  return writer.uint8(text.length).octets(text);
}

function writeMessage(writer: OctetWriter, message: Message): OctetWriter {
  switch (message.type) {
    case 'BIND':
      writer
        .uint16(message.wait ? RH.bindWait : RH.bind)
        .uint16(message.maxLength)
        .uint8(message.window);
      writeNames(writer.uint(message.termination, 3), message.application, message.password, message.originator);
      return writeText(writer, message.text);
    case 'BIND-RESPONSE':
      writer.uint16(BIND_RESULT[message.result]).uint16(message.maxLength).uint8(message.window);
      return writeText(writer.uint(message.destination, 3).uint(message.origin, 3), message.text);
    case 'UNBIND':
      writer.uint16(message.forced ? RH.forcedUnbind : RH.unbind).uint(message.origin, 3);
      return writer.uint8(message.lastBiu).uint8(message.lastPiu);
    case 'INVITE':
      writer.uint16(message.general ? RH.generalInvite : RH.singleInvite);
      return writeNames(writer, message.originator, message.application);
    case 'MAIL':
      writer.uint16(MAIL_KIND[message.kind]).uint16(message.ticket);
      return writeText(writeNames(writer, message.originator, message.application, message.box), message.text);
    case 'INQUIRE':
      writer.uint16(RH.inquire | INQUIRY_KIND[message.kind]).uint16(message.ticket);
      return writeNames(writer, message.application);
    case 'INQUIRE-REPLY':
      writer.uint16(RH.inquiryReply | INQUIRY_KIND[message.kind]).uint16(message.ticket);
      for (const item of message.items) writer.uint32(item);
      return writer;
  }
}

/** The restart number rides in the BSN, which is otherwise idle; a status has no PSN, and puts its echo there. */
export function encodeManagerPiu(piu: ManagerPiu): Uint8Array {
  const header = { destination: piu.destination, origin: piu.origin, unit: piu.restart };
  const writer = new OctetWriter().uint8(piu.lastReceived & 0xff);
  if (piu.message) {
    const text = writeMessage(writer, piu.message).finish();
    return encodePiu({ ...header, sequence: piu.sequence, flags: ONLY_SEGMENT, text });
  }
  const flags = FLAG.internal | (piu.answerWanted ? FLAG.definite : 0);
  return encodePiu({ ...header, sequence: piu.echo, flags, text: writer.uint8(piu.restart).finish() });
}
