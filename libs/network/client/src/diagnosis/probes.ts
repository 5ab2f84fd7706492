// The probes that work through any service whose primitives have the usual names.
import { randomBytes } from 'node:crypto';
import type { AccessPoint, Connection } from '@septet/bus';
import { Failure } from '@septet/command';
import { payloadOf, type Primitive } from '@septet/core';
import type { Echo, ProbeTarget } from '@septet/registry';
import type { Conversation } from '../conversation.ts';

/** What a probe leaves to be done, in good order, when its last echo is back. */
export interface Probing {
  readonly echo: Echo;
  end?(): Promise<void>;
}

const ENDINGS = ['refusal', 'release', 'disconnect', 'loss'];
const PAYLOAD = new TextEncoder().encode('ping');

function failureOf(primitive: Primitive | undefined, connection: Connection): Failure {
  const { explanation } = (primitive ?? {}) as { explanation?: string };
  return new Failure(
    connection.failure ?? (explanation || `The connection ended${primitive ? ` with ${primitive.name}` : ''}.`),
  );
}

/** Reads on until the wanted primitive, and fails at any that ends the connection. */
async function expect(
  talk: Conversation,
  connection: Connection,
  isWanted: (primitive: Primitive) => boolean,
): Promise<void> {
  for await (const primitive of connection) {
    const meaning = talk.meaningOf(primitive);
    if (ENDINGS.includes(meaning)) throw failureOf(primitive, connection);
    if (isWanted(primitive)) return;
  }
  throw failureOf(undefined, connection);
}

const isConfirm = ({ name }: Primitive): boolean => name.endsWith('.confirm');

async function release(talk: Conversation, connection: Connection): Promise<void> {
  connection.send(talk.release());
  for await (const primitive of connection) if (isConfirm(primitive)) break;
  connection.close();
}

/** Listens at the far end, under a selector that no other user has, and sends back what arrives there. */
export async function echoing(talk: Conversation, target: ProbeTarget, far: readonly AccessPoint[]): Promise<Probing> {
  const name = `ping${randomBytes(2).toString('hex')}`;
  let hangUp = (): void => undefined;
  const hungUp = new Promise<void>((resolve) => (hangUp = resolve));
  const reflect = (connection: Connection): void =>
    connection.handle({
      onEnd: hangUp,
      onPrimitive(primitive, cause) {
        const meaning = talk.meaningOf(primitive);
        const data = meaning === 'data' && payloadOf(talk.service, primitive);
        const reply = data ? talk.data(data) : talk.answer(primitive);
        if (reply) connection.send(reply, { cause });
        if (!ENDINGS.includes(meaning)) return;
        connection.close();
        hangUp();
      },
    });
  const stops = await Promise.all(far.map((accessPoint) => accessPoint.listen(reflect, talk.selector(name))));
  const connection = target.connect(talk.service, talk.address(target.to, name));
  await expect(talk, connection, isConfirm).finally(() => Promise.all(stops.map((stop) => stop())));
  return {
    async echo() {
      connection.send(talk.data(PAYLOAD));
      await expect(talk, connection, (primitive) => talk.meaningOf(primitive) === 'data');
    },
    end: () => release(talk, connection).then(() => hungUp),
  };
}

/** Calls whoever is there, and hangs up. A refusal by the peer is an answer too. */
export function calling(talk: Conversation, target: ProbeTarget, selector: string | undefined): Probing {
  return {
    async echo() {
      const connection = target.connect(talk.service, talk.address(target.to, selector));
      const answer = await connection.next();
      if (answer && isConfirm(answer) && talk.meaningOf(answer) !== 'refusal') connection.send(talk.release());
      else if (!answer || !talk.isFromPeer(answer)) throw failureOf(answer, connection);
      connection.close();
    },
  };
}
