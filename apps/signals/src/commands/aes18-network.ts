import { AccessPoint, type Bus, type Connection } from '@septet/bus';
import { servicesOf, withNetwork } from '@septet/client';
import { Failure } from '@septet/command';
import type { Cause } from '@septet/core';
import { messagingService, type MessagingPrimitive, type Selection } from '@septet/primitives/aes18';
import type { Registry } from '@septet/registry';
import type { Profile } from '@septet/signals/aes18';
import type { NetworkPlan, PlannedService } from '@septet/topology';
import { messagesFrom, printOutcome, type MessageOptions } from './aes18-messages.ts';

/** The host's message level, if its multiplexer has the port that the command needs. */
function equipmentOf(plan: NetworkPlan, host: string, port: 'input' | 'output'): PlannedService {
  const [service] = servicesOf(plan, 'aes18-message', 'aes18', host);
  const multiplexer = plan.services.find((each) => service.over.includes(`${each.host}/${each.name}`));
  if ((multiplexer?.config as Record<string, unknown>)[port]) return service;
  throw new Failure(`${service.host} has no ${port}, so it cannot ${port === 'input' ? 'receive' : 'send'}.`);
}

async function confirmed(connection: Connection<MessagingPrimitive>): Promise<void> {
  if ((await connection.next())?.name.endsWith('.confirm')) return;
  throw new Failure(connection.failure ?? 'The multiplexer has stopped.');
}

async function attach(
  bus: Bus,
  { host, name }: PlannedService,
  selection: Selection,
  cause: Cause = null,
): Promise<Connection<MessagingPrimitive>> {
  const connection = AccessPoint.above(bus, host, name, messagingService).connect(
    { name: 'APPLICATION-ATTACH.request', ...selection },
    cause,
  );
  await confirmed(connection);
  return connection;
}

export async function send(registry: Registry, host: string, options: MessageOptions): Promise<void> {
  await withNetwork(registry, async ({ plan, bus }) => {
    const service = equipmentOf(plan, host, 'output');
    const messages = messagesFrom(options, (service.config as { profile: Profile }).profile);
    const operation = bus.telemetry.operation('send');
    const connection = await attach(bus, service, { addresses: [], all: false }, operation.cause);
    for (const message of messages)
      if (!connection.send({ name: 'MESSAGE.request', ...message })) await connection.drained();
    connection.send({ name: 'APPLICATION-RELEASE.request' });
    await confirmed(connection).finally(() => operation.end());
  });
}

export async function receive(
  registry: Registry,
  host: string,
  addresses: number[],
  options: { count?: number; json?: boolean },
): Promise<void> {
  await withNetwork(registry, async ({ plan, bus }) => {
    const connection = await attach(bus, equipmentOf(plan, host, 'input'), { addresses, all: addresses.length === 0 });
    console.error('listening');
    for (let count = 0; count < (options.count ?? Infinity); count++) {
      const outcome = await connection.next();
      if (outcome?.name !== 'MESSAGE.indication' && outcome?.name !== 'MESSAGE-LOST.indication') {
        throw new Failure(connection.failure ?? 'The multiplexer has stopped.');
      }
      printOutcome(outcome, options.json);
    }
    connection.close();
  });
}
