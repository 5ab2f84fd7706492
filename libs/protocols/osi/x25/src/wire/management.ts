// Packets that manage an interface and belong to no call. Septet sends none of them, and reads them in captures.
import { OctetReader, printable, toHex, type Field } from '@septet/core';

/** RFC 1613, 6.5. */
export const PVC_SETUP = 0xf5;
export const REGISTRATION = 0xf3;
export const REGISTRATION_CONFIRMATION = 0xf7;

const PVC_STATUS: Readonly<Record<number, string>> = {
  0x00: 'waiting to connect',
  0x08: 'destination disconnected',
  0x09: 'TCP connection refused',
  0x0a: 'TCP routing error',
  0x0b: 'TCP connection timed out',
  0x10: 'trying to connect',
  0x11: 'awaiting the reply',
  0x12: 'connected',
  0x13: 'no such interface',
  0x14: 'interface is not up',
  0x15: 'not an X.25 interface',
  0x16: 'no such PVC',
  0x17: 'configuration mismatch',
  0x18: 'flow control mismatch',
  0x19: 'flow control not supported',
  0x1a: 'protocol error',
};

export interface Management {
  readonly type: string;
  readonly fields: readonly Field[];
  readonly words: readonly string[];
}

function dissectPvcSetup(octets: Uint8Array): Management {
  const reader = new OctetReader(octets, 3);
  const fields: Field[] = [];
  const read = <Value extends string | number>(name: string, decode: () => Value): Value => {
    const { offset } = reader;
    const value = decode();
    fields.push({ name, offset, length: reader.offset - offset, value });
    return value;
  };
  read('version', () => reader.uint8());
  const status = read('status', () => {
    const code = reader.uint8();
    return PVC_STATUS[code] ?? `status ${code}`;
  });
  const ends = ['initiator', 'responder'].map((end) => ({
    end,
    length: read(`${end} name length`, () => reader.uint8()),
    channel: read(`${end} channel`, () => reader.uint16()),
  }));
  for (const way of ['incoming', 'outgoing']) read(`${way} window`, () => reader.uint8());
  for (const way of ['incoming', 'outgoing']) read(`${way} packet size`, () => 2 ** reader.uint8());
  const places = ends.map(({ end, length, channel }) => {
    const name = read(`${end} interface`, () => printable(String.fromCharCode(...reader.octets(length))));
    return `${name} PVC ${channel}`;
  });
  return { type: 'PVC-SETUP', fields, words: [`${places.join(' to ')},`, status] };
}

function dissectRegistration(octets: Uint8Array, isConfirmation: boolean): Management {
  const reader = new OctetReader(octets, 3);
  const names = isConfirmation ? ['cause', 'diagnostic'] : [];
  const fields: Field[] = names.map((name) => ({ name, offset: reader.offset, length: 1, value: reader.uint8() }));
  const lengths = reader.uint8();
  reader.octets(Math.ceil(((lengths >> 4) + (lengths & 0x0f)) / 2));
  const length = reader.uint8() & 0x7f;
  fields.push({ name: 'registration', offset: reader.offset, length, value: toHex(reader.octets(length)) });
  return { type: isConfirmation ? 'REGISTRATION-CONFIRMATION' : 'REGISTRATION', fields, words: [] };
}

/** Nothing, for any other packet. */
export function dissectManagement(octets: Uint8Array): Management | undefined {
  const type = octets[2];
  if (type === PVC_SETUP) return dissectPvcSetup(octets);
  if (type === REGISTRATION || type === REGISTRATION_CONFIRMATION)
    return dissectRegistration(octets, type !== REGISTRATION);
  return undefined;
}
