import { toEbcdic, toEbcdicField } from '@septet/codecs/ebcdic';
import { OctetWriter } from '@septet/core';
import {
  ACTION,
  BLOCK,
  BLOCK_HEADER,
  CONNECT,
  DURATION,
  OPERATION,
  PATH_LENGTH,
  PLACEMENT,
  RESERVATION,
  YES,
} from './message.ts';
import type { Block, Connect, Reply, Request } from './message.ts';
import { writeReference } from './reference.ts';

function withLength(header: number[], body: Uint8Array): Uint8Array {
  return new OctetWriter(header.length + 2 + body.length).octets(header).uint16(body.length).octets(body).finish();
}

const ifSo = (flag: boolean | undefined): number[] => (flag ? [YES] : []);

function writeModifier(writer: OctetWriter, request: Request): OctetWriter {
  switch (request.type) {
    case 'IDENTIFY':
      return writer.octets(toEbcdic(request.name));
    case 'CLEARID':
      return writer;
    case 'INFORMATION':
      return writer.uint8(request.transfer);
    case 'OPEN': {
      const { action, file, tellVersion, digestFrom } = request;
      writeReference(writer.uint8(ACTION[action]), file).octets(ifSo(tellVersion));
      return tellVersion && digestFrom ? writer.uint8(YES).octets(digestFrom) : writer;
    }
  }
  writeReference(writer, request.file);
  switch (request.type) {
    case 'WRITE':
      return writer.uint16(request.record).octets(request.data);
    case 'READ':
      return writer.uint16(request.count).uint16(request.first);
    case 'RESERVE':
      return writer
        .uint8(RESERVATION[request.reservation])
        .uint8(DURATION[request.permanent ? 'permanent' : 'temporary']);
    case 'SEND':
      return writer.uint16(request.first).uint16(request.count).uint8(request.transfer).uint(request.destination, 3);
    case 'RECEIVE':
      return writer
        .uint16(request.count)
        .uint8(request.transfer)
        .uint8(PLACEMENT[request.placement])
        .uint16(request.at)
        .octets(ifSo(request.exclusive));
    case 'ERASE':
      return writer.octets(request.version ?? []);
    default:
      return writer;
  }
}

export function encodeRequest(user: number, request: Request): Uint8Array {
  return withLength([user, OPERATION[request.type]], writeModifier(new OctetWriter(), request).finish());
}

export function encodeReply({ user, operation, indicator, data }: Reply): Uint8Array {
  return withLength([user, operation, indicator], data);
}

/** The DATA of a READ's reply: each record after its length. */
export function encodeRecords(records: readonly Uint8Array[]): Uint8Array {
  return records.reduce((writer, record) => writer.uint16(record.length).octets(record), new OctetWriter()).finish();
}

export function encodeConnect(connect: Connect): Uint8Array {
  const data = new OctetWriter();
  if (connect.type === 'NORMAL')
    data.uint8(RESERVATION[connect.reservation]).octets(toEbcdicField(connect.path, PATH_LENGTH));
  if (connect.type === 'BULK') {
    const { restart, origin } = connect;
    (restart
      ? data
          .uint8(0x10)
          .uint16(restart.edge & 0xffff)
          .uint8(restart.bits)
      : data.uint8(0x00)
    )
      .uint(origin, 3)
      .octets(ifSo(connect.givesDigest));
  }
  return withLength([CONNECT[connect.type], connect.number], data.finish());
}

export function encodeBlock(block: Block): Uint8Array {
  const body =
    'data' in block ? block.data : 'bits' in block ? [block.bits] : ('digest' in block && block.digest) || [];
  return new OctetWriter(BLOCK_HEADER + body.length)
    .uint8(BLOCK[block.type])
    .uint16(block.number & 0xffff)
    .octets(body)
    .finish();
}
