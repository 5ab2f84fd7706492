import { fromEbcdic, fromEbcdicField } from '@septet/codecs/ebcdic';
import { DecodeError, OctetReader } from '@septet/core';
import { hex, keyFor } from '@septet/rpcnet/codecs/piu';
import { ACTION, BLOCK, BLOCK_SIZE, CONNECT, DURATION, LONGEST_USER_NAME, OPERATION, PATH_LENGTH } from './message.ts';
import { PLACEMENT, RESERVATION, YES, type Block, type Connect, type Reply, type Request } from './message.ts';
import { readReference } from './reference.ts';

function readCode<K extends string>(reader: OctetReader, codes: Readonly<Record<K, number>>, what: string): K {
  const code = reader.uint8();
  const key = keyFor(codes, code);
  if (!key) throw new DecodeError(`${hex(code)} is not ${what}`, reader.offset - 1);
  return key;
}

function readLength(reader: OctetReader): void {
  if (reader.uint16() !== reader.remaining)
    throw new DecodeError('LEN is not the length of the rest', reader.offset - 2);
}

function readFlag<K extends string>(reader: OctetReader, key: K): Partial<Record<K, true>> {
  return !reader.done && reader.uint8() === YES ? ({ [key]: true } as Record<K, true>) : {};
}

/** The message's first octet is its USN. */
export function decodeRequest(message: Uint8Array): Request {
  const reader = new OctetReader(message);
  reader.skip(1);
  const type = readCode(reader, OPERATION, 'a request');
  readLength(reader);
  switch (type) {
    case 'IDENTIFY':
      if (reader.done || reader.remaining > LONGEST_USER_NAME)
        throw new DecodeError("the user's name is empty or too long");
      return { type, name: fromEbcdic(reader.rest()) };
    case 'CLEARID':
      return { type };
    case 'INFORMATION':
      return { type, transfer: reader.uint8() };
    case 'OPEN': {
      const [action, file] = [readCode(reader, ACTION, 'an action'), readReference(reader)];
      const request = { type, action, file, ...readFlag(reader, 'tellVersion') };
      return request.tellVersion && readFlag(reader, 'digest').digest
        ? { ...request, digestFrom: reader.rest() }
        : request;
    }
  }
  const file = readReference(reader);
  switch (type) {
    case 'WRITE':
      return { type, file, record: reader.uint16(), data: reader.rest() };
    case 'READ':
      return { type, file, count: reader.uint16(), first: reader.uint16() };
    case 'RESERVE': {
      const reservation = readCode(reader, RESERVATION, 'a reservation');
      return {
        type,
        file,
        reservation,
        permanent: readCode(reader, DURATION, 'a type of reservation') === 'permanent',
      };
    }
    case 'SEND':
      return {
        type,
        file,
        first: reader.uint16(),
        count: reader.uint16(),
        transfer: reader.uint8(),
        destination: reader.uint(3),
      };
    case 'RECEIVE': {
      const order = {
        count: reader.uint16(),
        transfer: reader.uint8(),
        placement: readCode(reader, PLACEMENT, 'a modifier'),
      };
      const at = order.placement === 'overwrite' || reader.remaining >= 2 ? reader.uint16() : 0;
      return { type, file, ...order, at: order.placement === 'overwrite' ? at : 0, ...readFlag(reader, 'exclusive') };
    }
    case 'ERASE':
      return { type, file, ...(!reader.done && { version: reader.rest() }) };
    default:
      return { type, file };
  }
}

export function decodeReply(message: Uint8Array): Reply {
  const reader = new OctetReader(message);
  const header = { user: reader.uint8(), operation: reader.uint8(), indicator: reader.uint8() };
  readLength(reader);
  return { ...header, data: reader.rest() };
}

export function decodeRecords(data: Uint8Array): Uint8Array[] {
  const records: Uint8Array[] = [];
  for (const reader = new OctetReader(data); !reader.done;) records.push(reader.octets(reader.uint16()));
  return records;
}

export function decodeConnect(message: Uint8Array): Connect {
  const reader = new OctetReader(message);
  const type = readCode(reader, CONNECT, 'a kind of connection');
  const number = reader.uint8();
  readLength(reader);
  if (type === 'RETURN') return { type, number };
  if (type === 'NORMAL') {
    const reservation = readCode(reader, RESERVATION, 'a reservation');
    return { type, number, reservation, path: fromEbcdicField(reader.octets(Math.min(reader.remaining, PATH_LENGTH))) };
  }
  if (readCode(reader, { new: 0x00, old: 0x10 }, 'a modifier') === 'new')
    return { type, number, origin: reader.uint(3), ...readFlag(reader, 'givesDigest') };
  return { type, number, restart: { edge: reader.uint16(), bits: reader.uint8() }, origin: reader.uint(3) };
}

export function decodeBlock(message: Uint8Array): Block {
  const reader = new OctetReader(message);
  const type = readCode(reader, BLOCK, 'a type of block');
  const number = reader.uint16();
  if (type === 'STATUS') return { type, number, bits: reader.uint8() };
  if (type === 'REQUEST' && !reader.done) return { type, number, digest: reader.rest() };
  if (type === 'ACKNOWLEDGE' || type === 'REQUEST') return { type, number };
  if (reader.remaining > BLOCK_SIZE || (type === 'DATA' && reader.remaining < BLOCK_SIZE)) {
    throw new DecodeError(`every block but the last has ${BLOCK_SIZE} octets, and none has more`, reader.offset);
  }
  return { type, number, data: reader.rest() };
}
