import { DecodeError, OctetReader } from '@septet/core';
import { FLAG, keyFor, type Piu } from '@septet/rpcnet/codecs/piu';
import { ACTION, CHAIN, CHANGE_DIRECTION, LU_STATE, RH_LENGTH, SENSE, SHCD } from './message.ts';
import type { ControlMessage, RequestHeader } from './message.ts';

function known<K extends string>(codes: Record<K, number>, code: number, what: string): K {
  const key = keyFor(codes, code);
  if (!key) throw new DecodeError(`${code} is not ${what}`);
  return key;
}

/** Whether the PIU is a segment of a request unit, and so lies inside the window. */
export function isSegment({ flags, text }: Piu): boolean {
  if (flags & FLAG.internal) return false;
  return !(flags & FLAG.first) || (text.length >= RH_LENGTH && text[0] === ACTION.send);
}

/** From the text of a first segment. */
export function decodeRequestHeader(text: Uint8Array): RequestHeader {
  const modifier = text[1] ?? 0;
  return {
    chain: known(CHAIN, modifier & CHAIN.only, 'a chain'),
    changeDirection: (modifier & CHANGE_DIRECTION) !== 0,
  };
}

export function decodeControl({ flags, unit: count, text }: Piu): ControlMessage {
  const reader = new OctetReader(text);
  if (flags & FLAG.internal) return decodeInternal(reader);
  const action = reader.uint8();
  reader.skip(1);
  if (action === ACTION.break) return { type: 'BREAK', count, data: reader.rest().slice() };
  if (action === ACTION.test) return { type: 'TESTLC', count };
  if (action !== ACTION.testReply) throw new DecodeError(`${action} is not an action of the Session Handler`);
  return { type: 'TESTLC-REPLY', count, state: known(LU_STATE, reader.uint8(), 'a state') };
}

function decodeInternal(reader: OctetReader): ControlMessage {
  const code = reader.uint8();
  const type = known(SHCD, code & ~1, 'a status message code');
  const flagged = (code & 1) === 1;
  if (type === 'BREAK-ACK') return { type, count: reader.uint8(), refused: flagged };
  if (type !== 'STATUS')
    return { type, reconfiguration: flagged, lastSent: reader.uint8(), lastBefore: reader.uint8() };
  return {
    type,
    edge: reader.uint8(),
    width: reader.uint8(),
    errors: Array.from({ length: reader.uint8() }, () => ({
      sequence: reader.uint8(),
      sense: known(SENSE, reader.uint8(), 'a type of error'),
    })),
  };
}
