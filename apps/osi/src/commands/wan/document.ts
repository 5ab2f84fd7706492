// T.70 stops at the transport layer, and Teletex's session protocol (T.62) is not implemented. So these records are
// ours: each is one TSDU, whose first octet says what it is.
import type { Connection } from '@septet/bus';
import type { Operation } from '@septet/client';
import { Failure } from '@septet/command';
import { concat, EMPTY, printable, split } from '@septet/core';
import { transportService, type TransportPrimitive } from '@septet/primitives/transport';

type Call = Connection<TransportPrimitive>;

const RECORD = { text: 0x54, end: 0x45, receipt: 0x52 } as const;
const TEXT_PER_RECORD = 16 * 1024;
const TERMINAL_OUT_OF_ORDER = 2;

export const LARGEST_DOCUMENT = 16 * 2 ** 20;

export interface Address {
  readonly host: string;
  readonly extension?: string | undefined;
}

function sendRecord(call: Call, kind: keyof typeof RECORD, content = EMPTY): boolean {
  return call.send({ name: 'T-DATA.request', userData: concat([Uint8Array.of(RECORD[kind]), content]) });
}

function explain(primitive: TransportPrimitive | undefined, call: Call): string {
  const given = primitive && 'explanation' in primitive ? primitive.explanation : undefined;
  return printable(given ?? call.failure ?? 'The other terminal does not send or take documents of this kind.');
}

/** Resolves when the other terminal has confirmed that it has the whole document. */
export async function sendDocument({ connect }: Operation, to: Address, text: Uint8Array): Promise<void> {
  const addresses = {
    calledAddress: to.host,
    callingAddress: '',
    calledTsap: Buffer.from(to.extension ?? ''),
    callingTsap: EMPTY,
  };
  const call = connect(transportService, {
    name: 'T-CONNECT.request',
    ...addresses,
    expedited: false,
    userData: EMPTY,
  });
  try {
    const confirm = await call.next();
    if (confirm?.name !== 'T-CONNECT.confirm') {
      const unattended = confirm?.name === 'T-DISCONNECT.indication' && confirm.reason === TERMINAL_OUT_OF_ORDER;
      const remedy = unattended ? `\nRun "septet teletex receive ${printable(to.host)}" first.` : '';
      throw new Failure(`The call failed. ${explain(confirm, call)}${remedy}`);
    }
    for (const piece of split(text, TEXT_PER_RECORD)) if (!sendRecord(call, 'text', piece)) await call.drained();
    sendRecord(call, 'end');
    const receipt = await call.next();
    if (receipt?.name !== 'T-DATA.indication' || receipt.userData[0] !== RECORD.receipt) {
      throw new Failure(`The document was not confirmed. ${explain(receipt, call)}\nSend it again.`);
    }
  } finally {
    call.send({ name: 'T-DISCONNECT.request', reason: 0, userData: EMPTY });
  }
}

/** Takes a document, and sends the receipt only after `keep` has dealt with all of it. */
export async function receiveDocument(
  call: Call,
  keep: (text: Uint8Array, from: string) => Promise<void>,
): Promise<void> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  try {
    const indication = await call.next();
    const from = indication?.name === 'T-CONNECT.indication' ? indication.callingAddress : '';
    call.send({ name: 'T-CONNECT.response', expedited: false, userData: EMPTY });
    for (;;) {
      const next = await call.next();
      const record = next?.name === 'T-DATA.indication' ? next.userData : EMPTY;
      if (record[0] === RECORD.end) break;
      if (record[0] !== RECORD.text)
        throw new Failure(`The document is incomplete. ${explain(next, call)}\nHave it sent again.`);
      length += record.length - 1;
      if (length > LARGEST_DOCUMENT) throw new Failure('The document is larger than 16 MiB. Have it sent in parts.');
      pieces.push(record.subarray(1));
    }
    await keep(concat(pieces), from);
    sendRecord(call, 'receipt');
    await call.next();
  } finally {
    call.close();
  }
}
