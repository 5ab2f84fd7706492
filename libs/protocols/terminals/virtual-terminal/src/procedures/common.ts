import { initialized, type Connection, type Out, type State } from '../connection.ts';
import type { Environment } from '../environment/environment.ts';
import { parameter } from '../environment/parameters.ts';
import { decodeMessage } from '../wire/decode.ts';
import { Invalid } from '../wire/diagnostic.ts';
import { encodeMessage } from '../wire/encode.ts';
import type { Message, MessageName } from '../wire/message.ts';

export type Role = 'A' | 'B';

/** The state of the current enclosure, with the tokens (A) or without. */
export function resume({ enclosure }: Connection, role: Role): State {
  return `${enclosure}${role}`;
}

export function finish(out: Out): State {
  out.finish();
  return 'unconnected';
}

/** Brings an environment into force, with an empty store. */
export function install(connection: Connection, environment: Environment, out: Out): void {
  Object.assign(connection, initialized(environment));
  const parameters = Array.from(environment.values, ([id, values]) => parameter(id, ...values));
  out.up({ name: 'VT-ENVIRONMENT.indication', subset: environment.subset, parameters });
}

/** A message's octets, and the message as the peer will read it, so that both ends judge the same thing. */
export function prepare(message: Message, limit = Infinity): [userData: Uint8Array, sent: Message] {
  const userData = encodeMessage(message);
  if (userData.length > limit)
    throw new Invalid(`${message.name} would have ${userData.length} octets, over the limit of ${limit}`);
  return [userData, decodeMessage(userData)];
}

export function decodeExpected(name: MessageName, userData: Uint8Array): Message {
  const message = decodeMessage(userData);
  if (message.name !== name) throw new Invalid(`${message.name} came instead of ${name}`, 'illegal message type');
  return message;
}

/** A delivery point: the user gets what delivery control has withheld. */
export function deliver(connection: Connection, out: Out): void {
  for (const { indication, cause } of connection.withheld.splice(0)) out.up(indication, { cause });
  connection.withheldSize = 0;
}
