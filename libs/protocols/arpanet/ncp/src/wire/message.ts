import { BYTE_SIZES, isReceiveSocket } from '@septet/arpanet/codecs/sockets';
import { DecodeError, OctetReader, OctetWriter } from '@septet/core';

/** RTS comes from the end that receives, and STR from the end that sends. One of each makes a connection. */
export interface RequestForConnection {
  readonly type: 'RTS' | 'STR';
  readonly mySocket: number;
  readonly yourSocket: number;
  readonly byteSize: number;
}

/** One TSDU. The names are the Host-Host protocol's; the octets are Septet's own. */
export type Message =
  RequestForConnection | { readonly type: 'DATA'; readonly data: Uint8Array } | { readonly type: 'CLS' };

const OPERATION_CODES = ['DATA', 'RTS', 'STR', 'CLS'] as const;

export function encodeMessage(message: Message): Uint8Array {
  const writer = new OctetWriter(message.type === 'DATA' ? 1 + message.data.length : 10);
  writer.uint8(OPERATION_CODES.indexOf(message.type));
  if (message.type === 'DATA') writer.octets(message.data);
  else if (message.type !== 'CLS') writer.uint32(message.mySocket).uint32(message.yourSocket).uint8(message.byteSize);
  return writer.finish();
}

export function decodeMessage(octets: Uint8Array): Message {
  const reader = new OctetReader(octets);
  const type = OPERATION_CODES[reader.uint8()];
  if (!type) throw new DecodeError('The operation code is unknown');
  if (type === 'DATA') return { type, data: reader.rest() };
  const message = type === 'CLS' ? { type } : decodeRequest(type, reader);
  if (!reader.done) throw new DecodeError(`The ${type} is too long`);
  return message;
}

function decodeRequest(type: 'RTS' | 'STR', reader: OctetReader): RequestForConnection {
  const [mySocket, yourSocket, byteSize] = [reader.uint32(), reader.uint32(), reader.uint8()];
  if (isReceiveSocket(mySocket) !== (type === 'RTS') || isReceiveSocket(yourSocket) === (type === 'RTS'))
    throw new DecodeError(`The sockets of the ${type} have the wrong gender`);
  if (!BYTE_SIZES.includes(byteSize)) throw new DecodeError(`The byte size ${byteSize} is not supported`);
  return { type, mySocket, yourSocket, byteSize };
}
