import { setTimeout as delay } from 'node:timers/promises';
import { command } from '@septet/bus';
import type { ViewSession } from '@septet/registry';
import * as z from 'zod';

/** What the page is sent: the log of one host, or the outcome of its own request. */
export type Update<Entry> =
  { readonly host: string; readonly entries: readonly Entry[] } | { readonly failure?: string };

const REFRESH = 400;

/** Sends the page each service's log whenever it changes, and carries out its requests one at a time. */
export async function serveLogs(
  session: ViewSession,
  logs: { layer: string; command: string },
  carryOut: (request: unknown) => Promise<void>,
): Promise<void> {
  const { bus, services, socket, signal } = session;
  const follow = async ({ host, name }: ViewSession['services'][number]): Promise<void> => {
    for (let last = ''; !signal.aborted; await delay(REFRESH)) {
      const entries = await command<unknown[]>(bus, host, name, { name: logs.command }).catch(() => undefined);
      if (!entries || JSON.stringify(entries) === last) continue;
      last = JSON.stringify(entries);
      if (!socket.send({ host, entries })) await socket.drained();
    }
  };
  const answer = async (): Promise<void> => {
    for await (const request of socket)
      socket.send(
        await carryOut(request).then(
          () => ({}),
          (error: Error) => ({ failure: error instanceof z.ZodError ? error.issues[0]?.message : error.message }),
        ),
      );
  };
  await Promise.all([answer(), ...services.filter(({ layer }) => layer === logs.layer).map(follow)]);
}
