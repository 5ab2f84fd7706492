import { concat, split } from '@septet/core';
import type { ResponseType } from '@septet/primitives/rnam';
import { FLAG, LONGEST_TEXT, ONLY_SEGMENT, type Piu } from '@septet/rpcnet/codecs/piu';
import { ACTION, CHAIN, CHANGE_DIRECTION, LU_STATE, SENSE, SHCD } from './message.ts';
import type { ControlMessage, RequestHeader } from './message.ts';

export type PiuBody = Pick<Piu, 'flags' | 'unit' | 'text'>;

const RESPONSE_FLAG: Record<ResponseType, number> = { none: 0, exception: FLAG.exception, definite: FLAG.definite };

/** The Data Length Adapter (4.2.4): a BIU as the segments that fit packets. Only the first has the RH. */
export function segment(header: RequestHeader, data: Uint8Array, response: ResponseType, unit: number): PiuBody[] {
  const rh = Uint8Array.of(ACTION.send, CHAIN[header.chain] | (header.changeDirection ? CHANGE_DIRECTION : 0));
  return split(concat([rh, data]), LONGEST_TEXT).map((text, at, all) => ({
    flags: RESPONSE_FLAG[response] | (at === 0 ? FLAG.first : 0) | (at === all.length - 1 ? FLAG.last : 0),
    unit,
    text,
  }));
}

const internal = (...octets: number[]): PiuBody => ({ flags: FLAG.internal, unit: 0, text: Uint8Array.from(octets) });
const aside = (unit: number, ...octets: number[]): PiuBody => ({
  flags: ONLY_SEGMENT,
  unit,
  text: Uint8Array.from(octets),
});

export function encodeControl(message: ControlMessage): PiuBody {
  switch (message.type) {
    case 'STATUS': {
      const pairs = message.errors.flatMap(({ sequence, sense }) => [sequence, SENSE[sense]]);
      return internal(
        SHCD.STATUS,
        message.edge,
        message.width,
        message.errors.length,
        ...(pairs.length ? pairs : [0, 0]),
      );
    }
    case 'REQUEST':
    case 'INFORMATION':
      return internal(SHCD[message.type] | Number(message.reconfiguration), message.lastSent, message.lastBefore);
    case 'BREAK-ACK':
      return internal(SHCD['BREAK-ACK'] | Number(message.refused), message.count);
    case 'BREAK':
      return aside(message.count, ACTION.break, 0, ...message.data);
    case 'TESTLC':
      return aside(message.count, ACTION.test, 0);
    case 'TESTLC-REPLY':
      return aside(message.count, ACTION.testReply, 0, LU_STATE[message.state]);
  }
}
