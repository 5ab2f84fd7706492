import { createPrinter, createScope, display, keysForLine, LOG_OFF, loginKeys, print } from '@septet/arpanet/ols';
import type { Connection } from '@septet/bus';
import { EncodeError } from '@septet/core';
import { toSvg } from '@septet/graphics/codecs/display';
import { olsService, type OlsPrimitive } from '@septet/primitives/ols';
import { shippedPanel, type View, type ViewSocket } from '@septet/registry';
import { serviceId } from '@septet/topology';
import { attach } from './attach.ts';

const SCOPE_SIZE = 720;
const LONGEST_LINE = 1000;

const keysRequest = (keys: readonly number[]): OlsPrimitive => ({
  name: 'OLS-KEYS.request',
  keys: Uint8Array.from(keys),
});

function failureOf(primitive: OlsPrimitive | undefined): Error {
  const cause = (primitive?.name === 'OLS-CLOSE.indication' && primitive.explanation) || 'the user side has gone';
  return new Error(`No connection with the On-Line System: ${cause}.`);
}

async function keyboard(connection: Connection<OlsPrimitive>, socket: ViewSocket): Promise<void> {
  for await (const line of socket) {
    if (typeof line !== 'string' || line.length > LONGEST_LINE)
      throw new Error(`Send lines of at most ${LONGEST_LINE} characters.`);
    try {
      if (!connection.send(keysRequest(keysForLine(line)))) await connection.drained();
    } catch (error) {
      if (!(error instanceof EncodeError)) throw error;
      socket.send({ lines: [`? ${error.message}`] });
    }
  }
}

async function devices(connection: Connection<OlsPrimitive>, socket: ViewSocket): Promise<void> {
  const [scope, printer] = [createScope(), createPrinter()];
  for (let batch = await connection.take(); batch.length > 0; batch = await connection.take()) {
    const lines = batch.flatMap((primitive) => {
      if (primitive.name !== 'OLS-RECORD.indication') throw failureOf(primitive);
      display(scope, primitive);
      return print(printer, primitive);
    });
    if (!socket.send({ lines, svg: toSvg(scope.picture, SCOPE_SIZE) })) await socket.drained();
  }
}

/** The page sends the lines that are typed, and is sent the printer's new lines and the whole scope. */
export const olsView: View = {
  name: 'ols',
  title: 'On-Line System',
  layers: ['ols-user'],
  ...shippedPanel('ols'),
  describe({ config }, { services }) {
    const { server } = config as { server: string };
    const service = services.find(({ host, layer }) => host === server && layer === 'ols');
    return { server: service && serviceId(service) };
  },
  async serve(session) {
    let loggedIn = false;
    const opening: OlsPrimitive = { name: 'OLS-CONNECT.request', host: '', suppression: 0 };
    const connection = attach(
      session,
      olsService,
      opening,
      (leaving) => loggedIn && leaving.send(keysRequest(LOG_OFF)),
    );
    const answer = await connection.next();
    if (answer?.name !== 'OLS-CONNECT.confirm') throw failureOf(answer);
    connection.send(keysRequest(loginKeys(session.parameters.get('site') ?? '')));
    loggedIn = true;
    await Promise.race([keyboard(connection, session.socket), devices(connection, session.socket)]);
  },
};
