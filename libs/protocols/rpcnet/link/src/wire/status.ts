import { DecodeError } from '@septet/core';

/** The fields of a status message, in order (3.4.4.3). Each is one octet. */
export const STATUS_FIELDS = {
  node: 'NODEID',
  link: 'LINKID',
  flags: 'FLAGS',
  lastChannel: 'LCHR',
  busyNames: 'AVAIL',
  sendParity: 'SPARTY',
  receiveParity: 'RPARTY',
  update: 'UPN',
  softwareLevel: 'SOFLV',
  nodeCount: 'NUMNOD',
} as const;

export type Status = Readonly<Record<keyof typeof STATUS_FIELDS, number>>;

export const STATUS_FLAG = {
  sendingLine: 0x80,
  receivingLine: 0x40,
  active: 0x20,
  prepared: 0x10,
  sending: 0x08,
  writingRequired: 0x02,
  updateRequired: 0x01,
} as const;

const KEYS = Object.keys(STATUS_FIELDS) as (keyof Status)[];

export function encodeStatus(status: Status): Uint8Array {
  return Uint8Array.from(KEYS, (key) => status[key]);
}

export function decodeStatus(text: Uint8Array): Status {
  if (text.length !== KEYS.length) throw new DecodeError(`a status has ${KEYS.length} octets, not ${text.length}`);
  return Object.fromEntries(KEYS.map((key, at) => [key, text[at]])) as Status;
}
