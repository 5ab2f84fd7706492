// What an access point takes from the other side, before any end of a connection sees it.
import { DecodeError, type Cause, type Service } from '@septet/core';
import type { Envelope } from '@septet/primitives/bus';
import { unpack, type Item } from '../envelope.ts';
import type { Side } from './events.ts';

const CONNECTION_ID = /^[0-9a-z]{1,32}-\d{1,15}$/;
/** So many ended connections are remembered, in case their opening message is still on its way a second time. */
const REMEMBERED = 1024;

/** The items of an envelope from the other side. Throws `DecodeError`. */
export function unpackInbound({ service, inbound }: Side, envelope: Envelope, fallback: Cause): Item[] {
  const items = unpack(service, envelope, fallback);
  for (const { primitive } of items) {
    if (service.primitives[primitive.name]?.direction === inbound) continue;
    throw new DecodeError(`${primitive.name} does not travel ${inbound}`);
  }
  return items;
}

/** Throws `DecodeError` unless the envelope, whose first item is given, opens a connection. */
export function checkOpening(service: Service, envelope: Envelope, first: Item | undefined): void {
  const opens = first && service.primitives[first.primitive.name]?.role === 'open';
  if (!opens || envelope.sequence !== 1 || envelope.token === 0 || !CONNECTION_ID.test(envelope.connection)) {
    throw new DecodeError('it does not open a connection');
  }
}

export function rememberEnded(ended: Set<string>, connection: string): void {
  ended.add(connection);
  if (ended.size > REMEMBERED) ended.delete(ended.values().next().value ?? '');
}
