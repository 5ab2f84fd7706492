import type { Dissector } from '@septet/core';
import { decodePiu, formatAddress, HEADER_LENGTH, headerFields, layOut, NAME_LENGTH } from '@septet/rpcnet/codecs/piu';
import { destinationOf, HEADER_FIELDS, terminationOf, type FieldRow } from '@septet/rpcnet/codecs/piu';
import { decodeManagerPiu } from './decode.ts';
import type { Message } from './message.ts';

const name = (field: string, value: string): FieldRow => [field, NAME_LENGTH, value];
const address = (field: string, value: number): FieldRow => [field, 3, formatAddress(value)];

function textRows({ length }: Uint8Array): FieldRow[] {
  return [
    ['TL', 1, length],
    ['TEXT', length, undefined, 'userData'],
  ];
}

function limitRows({ maxLength, window }: { maxLength: number; window: number }): FieldRow[] {
  return [
    ['MAXL', 2, maxLength],
    ['MW', 1, window],
  ];
}

/** A few words, and the fields after the RH. */
function explain(message: Message): [string, FieldRow[]] {
  switch (message.type) {
    case 'BIND': {
      const { termination, application, originator, text } = message;
      const password: FieldRow = ['PASSW', NAME_LENGTH, undefined, 'secret'];
      const names = [name('DESTID', application), password, name('ORID', originator)];
      return [application, [...limitRows(message), address('LCT', termination), ...names, ...textRows(text)]];
    }
    case 'BIND-RESPONSE': {
      const addresses = [address('DAF', message.destination), address('OAF', message.origin)];
      return [message.result, [...limitRows(message), ...addresses, ...textRows(message.text)]];
    }
    case 'UNBIND': {
      const { forced, origin, lastBiu, lastPiu } = message;
      return [forced ? 'forced' : 'normal', [address('OAF', origin), ['LB', 1, lastBiu], ['LP', 1, lastPiu]]];
    }
    case 'INVITE':
      return [message.application, [name('ORID', message.originator), name('APPLID', message.application)]];
    case 'MAIL': {
      const names = [
        name('ORID', message.originator),
        name('DESTID', message.application),
        name('BOXLAB', message.box),
      ];
      return [message.kind, [['LU', 2, message.ticket], ...names, ...textRows(message.text)]];
    }
    case 'INQUIRE':
      return [message.kind, [['LU', 2, message.ticket], name('APPLID', message.application)]];
    case 'INQUIRE-REPLY':
      return [message.kind, [['LU', 2, message.ticket], ...message.items.map((item): FieldRow => ['item', 4, item])]];
  }
}

export const servicesDissector: Dissector = {
  protocol: 'rpcnet-nsm',
  types: ['BIND', 'BIND-RESPONSE', 'UNBIND', 'INVITE', 'MAIL', 'INQUIRE', 'INQUIRE-REPLY', 'STATUS', 'RU'],
  fields: [
    ...HEADER_FIELDS,
    'LR',
    'RH',
    'ST',
    'RU',
    'TL',
    'TEXT',
    'MAXL',
    'MW',
    'PASSW',
    'DESTID',
    'ORID',
    'LCT',
    'LB',
    'LP',
    'APPLID',
    'BOXLAB',
    'LU',
    'item',
  ],
  opaque: true,
  dissect(pdu) {
    // The manager also passes applications' data down, unread, to the Session Handler.
    if (terminationOf(destinationOf(pdu) ?? 1) !== 0) {
      const fields = layOut(0, [['RU', pdu.length, undefined, 'userData']]);
      return { protocol: 'rpcnet-nsm', type: 'RU', summary: 'RU', fields, payloads: [] };
    }
    const { message, lastReceived, restart } = decodeManagerPiu(pdu);
    const type = message?.type ?? 'STATUS';
    const [detail, rows] = message ? explain(message) : [`restart ${restart}`, []];
    const start: FieldRow[] = [['LR', 1, lastReceived], message ? ['RH', 2, type] : ['ST', 1, restart]];
    const fields = [...headerFields(decodePiu(pdu)), ...layOut(HEADER_LENGTH, [...start, ...rows])];
    return { protocol: 'rpcnet-nsm', type, summary: `${type} ${detail}`, fields, payloads: [] };
  },
};
