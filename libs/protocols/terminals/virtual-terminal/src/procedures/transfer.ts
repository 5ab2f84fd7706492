import { EMPTY, sizeOf } from '@septet/core';
import { LARGEST_NUMBER } from '@septet/osi/codecs/dialogue';
import type { Token } from '@septet/primitives/session';
import type { Connection, On, Out, State, VirtualTerminalTypes } from '../connection.ts';
import { passTokens } from '../environment/draft.ts';
import { LIMITS } from '../environment/limits.ts';
import { writeAreas } from '../store/store.ts';
import { write } from '../store/write.ts';
import { Invalid } from '../wire/diagnostic.ts';
import { ElementReader } from '../wire/elements-decode.ts';
import { ElementWriter } from '../wire/elements-encode.ts';
import { encodeMessage } from '../wire/encode.ts';
import { deliver, resume } from './common.ts';

/** They always move together (3.5.5.1). */
const TOKENS: readonly Token[] = ['data', 'synchronize', 'terminate'];
/** What a withheld indication counts for besides its contents. */
const OVERHEAD = 8;

export function giveTokens(connection: Connection, _request: unknown, out: Out): State {
  connection.draft &&= passTokens(connection.draft);
  out.down({ name: 'S-TOKENS-GIVE.request', tokens: TOKENS });
  return resume(connection, 'B');
}

export function receiveTokens(connection: Connection, { tokens }: On<'S-TOKENS-GIVE.indication'>, out: Out): State {
  if (!TOKENS.every((token) => tokens.includes(token))) {
    throw new Invalid('only some of the tokens were given', 'protocol sequence violation');
  }
  connection.draft &&= passTokens(connection.draft);
  deliver(connection, out);
  out.up({ name: 'VT-GIVE-TOKENS.indication' });
  return resume(connection, 'A');
}

export function requestTokens(connection: Connection, _request: unknown, out: Out): void {
  requireOutsideNegotiation(connection);
  out.down({ name: 'S-PLEASE.request', tokens: TOKENS, userData: EMPTY });
}

export function receivePlease(connection: Connection, _indication: unknown, out: Out): void {
  requireOutsideNegotiation(connection);
  out.up({ name: 'VT-REQUEST-TOKENS.indication' });
}

function requireOutsideNegotiation({ enclosure }: Connection): void {
  if (enclosure === 'negotiation')
    throw new Invalid('tokens are not requested in negotiation', 'protocol sequence violation');
}

export function requestData(connection: Connection, { updates }: On<'VT-DATA.request'>, out: Out): void {
  const { store } = connection;
  const writer = new ElementWriter(store, connection.sending, connection.messageSize - 1);
  try {
    for (const update of updates) write(store, update, (basic) => writer.add(basic));
  } finally {
    for (const elements of writer.finish()) {
      out.down({ name: 'S-DATA.request', userData: encodeMessage({ name: 'NDQ', elements }) });
    }
  }
}

export function receiveData(connection: Connection, { elements = EMPTY }: On<'NDQ'>, out: Out): void {
  const reader = new ElementReader(connection.store, connection.receiving, elements);
  const { updates, size } = reader.read(LIMITS.withheld - connection.withheldSize);
  if (updates.length > 0) indicate(connection, { name: 'VT-DATA.indication', updates }, size, out);
}

export function requestControl(connection: Connection, { writes }: On<'VT-CSS.request'>, out: Out): State | undefined {
  const trigger = writeAreas(connection.store, writes, true);
  out.down({ name: 'S-DATA.request', userData: encodeMessage({ name: 'NCQ', writes }) });
  return trigger ? giveTokens(connection, undefined, out) : undefined;
}

export function receiveControl(connection: Connection, { writes = [] }: On<'NCQ'>, out: Out): void {
  writeAreas(connection.store, writes, true);
  indicate(connection, { name: 'VT-CSS.indication', writes }, sizeOf(writes), out);
}

/** Every subset but A has delivery control (2.2.4.1). */
function indicate(connection: Connection, indication: VirtualTerminalTypes['toAbove'], size: number, out: Out): void {
  if (connection.environment.subset === 'a') return out.up(indication);
  connection.withheldSize += size + OVERHEAD;
  if (connection.withheldSize > LIMITS.withheld)
    throw new Invalid('too much data awaits delivery', 'unsupported parameter value');
  connection.withheld.push({ indication, cause: out.cause });
}

export function requestFreeControl(connection: Connection, { writes }: On<'VT-FREECSS.request'>, out: Out): void {
  requireTransfer(connection);
  writeAreas(connection.store, writes, false);
  out.down({ name: 'S-TYPED-DATA.request', userData: encodeMessage({ name: 'FCQ', writes }) });
}

export function receiveFreeControl(connection: Connection, { writes = [] }: On<'FCQ'>, out: Out): void {
  requireTransfer(connection);
  writeAreas(connection.store, writes, false);
  out.up({ name: 'VT-FREECSS.indication', writes });
}

function requireTransfer({ enclosure }: Connection): void {
  if (enclosure !== 'transfer')
    throw new Invalid('free control needs the transfer enclosure', 'protocol sequence violation');
}

export function requestDelivery(connection: Connection, { acknowledge }: On<'VT-DELIVER.request'>, out: Out): State {
  if (connection.nextSerialNumber >= LARGEST_NUMBER) {
    throw new Invalid('the session has run out of serial numbers; giving the tokens still delivers');
  }
  connection.nextSerialNumber++;
  out.down({ name: 'S-SYNC.request', type: acknowledge ? 'urgent' : 'normal', userData: EMPTY });
  return acknowledge ? 'acknowledgeA' : 'transferA';
}

export function receiveDelivery(
  connection: Connection,
  { type, serialNumber = 0 }: On<'S-SYNC.indication'>,
  out: Out,
): State {
  connection.nextSerialNumber = serialNumber + 1;
  deliver(connection, out);
  out.up({ name: 'VT-DELIVER.indication', acknowledge: type === 'urgent' });
  return type === 'urgent' ? 'acknowledgeB' : 'transferB';
}

export function acknowledge({ nextSerialNumber }: Connection, _request: unknown, out: Out): State {
  out.down({ name: 'S-SYNC.response', serialNumber: nextSerialNumber - 1, userData: EMPTY });
  return 'transferB';
}

export function receiveAcknowledgement(_connection: Connection, _confirm: unknown, out: Out): State {
  out.up({ name: 'VT-ACK-RECEIPT.indication' });
  return 'transferA';
}
