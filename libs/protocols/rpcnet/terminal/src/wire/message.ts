import { concat, DecodeError, EMPTY, OctetReader } from '@septet/core';
import { hex, keyFor } from '@septet/rpcnet/codecs/piu';

/** The first octet of each message (5.4.3). The report names "host down" but gives it no code. */
const CODE = {
  halt: 0x00,
  read: 0x01,
  write: 0x02,
  attentionAcknowledged: 0x03,
  acknowledged: 0x20,
  readReply: 0x21,
  writeInterrupted: 0x22,
  attention: 0x23,
  writeAhead: 0x60,
  doTestlc: 0xa0,
  disable: 0xc0,
  hostDown: 0xc1,
  disconnected: 0xe0,
} as const;

/** XY of the write-ahead mode control. */
const MODE = { unsaved: 0b00, saved: 0b01, ahead: 0b10, undefined: 0b11 } as const;

/** The first octet of the bind message. VM/370 has five more, which describe the device. */
export const HOST_TYPE = { vm: 0x40, s7: 0x80, tso: 0x20 } as const;
const DEVICE_LENGTH = 5;

export type HostType = keyof typeof HOST_TYPE;
export type WriteAheadMode = keyof typeof MODE;

export type HostRequest =
  | { readonly type: 'halt' | 'read'; readonly number: number }
  | { readonly type: 'write'; readonly number: number; readonly data: Uint8Array };

export type Message =
  | HostRequest
  | { readonly type: 'attentionAcknowledged' | 'acknowledged' | 'attention'; readonly number: number }
  | { readonly type: 'readReply'; readonly number: number; readonly data: Uint8Array }
  | { readonly type: 'writeInterrupted'; readonly number: number; readonly attention: number }
  | { readonly type: 'writeAhead'; readonly mode: WriteAheadMode; readonly count: number }
  | { readonly type: 'doTestlc' | 'disable' | 'hostDown' | 'disconnected' };

export function encodeMessage(message: Message): Uint8Array {
  const code = CODE[message.type];
  if (message.type === 'writeAhead') return Uint8Array.of(code, (MODE[message.mode] << 6) | message.count);
  if (message.type === 'writeInterrupted') return Uint8Array.of(code, message.number, message.attention);
  if (!('number' in message)) return Uint8Array.of(code);
  return concat([Uint8Array.of(code, message.number), 'data' in message ? message.data : EMPTY]);
}

export function decodeMessage(octets: Uint8Array): Message {
  const reader = new OctetReader(octets);
  const code = reader.uint8();
  const type = keyFor(CODE, code);
  switch (type) {
    case undefined:
      throw new DecodeError(`${hex(code)} is not a message of the Virtual Terminal Protocol`);
    case 'doTestlc':
    case 'disable':
    case 'hostDown':
    case 'disconnected':
      return { type };
    case 'writeAhead': {
      const control = reader.uint8();
      return { type, mode: keyFor(MODE, control >> 6) ?? 'undefined', count: control & 0x0f };
    }
    case 'writeInterrupted':
      return { type, number: reader.uint8(), attention: reader.uint8() };
    case 'write':
    case 'readReply':
      return { type, number: reader.uint8(), data: reader.rest() };
    default:
      return { type, number: reader.uint8() };
  }
}

export function encodeBindMessage(hostType: HostType): Uint8Array {
  return Uint8Array.of(HOST_TYPE[hostType], ...new Uint8Array(hostType === 'vm' ? DEVICE_LENGTH : 0));
}

export function decodeBindMessage(octets: Uint8Array): HostType {
  const reader = new OctetReader(octets);
  const hostType = keyFor(HOST_TYPE, reader.uint8());
  if (!hostType) throw new DecodeError('the type of host is unknown');
  if (hostType === 'vm') reader.skip(DEVICE_LENGTH);
  return hostType;
}
