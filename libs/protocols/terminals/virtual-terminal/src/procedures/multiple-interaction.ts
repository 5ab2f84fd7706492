import type { Connection, On, Out } from '../connection.ts';
import { act, type Draft, type Side } from '../environment/draft.ts';
import type { Contents } from '../wire/message.ts';
import { prepare } from './common.ts';

const MESSAGES = {
  'VT-INVITE.request': 'NIQ',
  'VT-OFFER.request': 'NOQ',
  'VT-ACCEPT.request': 'NAQ',
  'VT-REJECT.request': 'NRQ',
} as const;
const ACTS = { NIQ: 'invite', NOQ: 'offer', NAQ: 'accept', NRQ: 'reject' } as const;

type Name = keyof typeof ACTS;

function record(connection: Connection, actor: Side, name: Name, { ids = [], parameters }: Contents): void {
  const named = parameters ?? ids.map((id) => ({ id, values: [] }));
  connection.draft = act(connection.draft as Draft, actor, ACTS[name], named);
}

export function request(connection: Connection, primitive: On<keyof typeof MESSAGES>, out: Out): void {
  const name = MESSAGES[primitive.name];
  const [userData, sent] = prepare({ ...primitive, name });
  record(connection, 'here', name, sent);
  out.down({ name: 'S-DATA.request', userData });
}

export function receive(connection: Connection, message: On<Name>, out: Out): void {
  const { name, ids = [], parameters = [], transparentData } = message;
  record(connection, 'there', name, message);
  if (name === 'NIQ' || name === 'NRQ') {
    out.up({ name: name === 'NIQ' ? 'VT-INVITE.indication' : 'VT-REJECT.indication', ids, transparentData });
  } else {
    out.up({ name: name === 'NOQ' ? 'VT-OFFER.indication' : 'VT-ACCEPT.indication', parameters, transparentData });
  }
}
