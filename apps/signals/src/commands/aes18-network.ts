import type { Connection } from '@septet/bus';
import { findService, operate, type Operation } from '@septet/client';
import { Failure } from '@septet/command';
import { messagingService, type MessagingPrimitive, type Selection } from '@septet/primitives/aes18';
import type { Registry } from '@septet/registry';
import type { Profile } from '@septet/signals/aes18';
import type { NetworkPlan, PlannedService } from '@septet/topology';
import { portsOf } from '../aes18-ports.ts';
import { messagesFrom, printOutcome, type MessageOptions } from './aes18-messages.ts';

/** The host's message level, if its multiplexer has the port that the command needs. */
function equipmentOf(plan: NetworkPlan, host: string, port: 'input' | 'output'): PlannedService {
  const service = findService(plan, { layer: 'aes18-message', host, example: 'aes18' });
  if (portsOf(service, plan)[port]) return service;
  throw new Failure(`${service.host} has no ${port}, so it cannot ${port === 'input' ? 'receive' : 'send'}.`);
}

async function confirmed(connection: Connection<MessagingPrimitive>): Promise<void> {
  if ((await connection.next())?.name.endsWith('.confirm')) return;
  throw new Failure(connection.failure ?? 'The multiplexer has stopped.');
}

async function attach({ connect }: Operation, selection: Selection): Promise<Connection<MessagingPrimitive>> {
  const connection = connect(messagingService, { name: 'APPLICATION-ATTACH.request', ...selection });
  await confirmed(connection);
  return connection;
}

export async function send(registry: Registry, host: string, options: MessageOptions): Promise<void> {
  await operate(registry, { name: 'send', at: (plan) => equipmentOf(plan, host, 'output') }, async (operation) => {
    const messages = messagesFrom(options, (operation.provider.config as { profile: Profile }).profile);
    const connection = await attach(operation, { addresses: [], all: false });
    for (const message of messages)
      if (!connection.send({ name: 'MESSAGE.request', ...message })) await connection.drained();
    connection.send({ name: 'APPLICATION-RELEASE.request' });
    await confirmed(connection);
  });
}

export async function receive(
  registry: Registry,
  host: string,
  addresses: number[],
  options: { count?: number; json?: boolean },
): Promise<void> {
  await operate(registry, { at: (plan) => equipmentOf(plan, host, 'input') }, async (operation) => {
    const connection = await attach(operation, { addresses, all: addresses.length === 0 });
    console.error('listening');
    for (let count = 0; count < (options.count ?? Infinity); count++) {
      const outcome = await connection.next();
      if (outcome?.name !== 'MESSAGE.indication' && outcome?.name !== 'MESSAGE-LOST.indication') {
        throw new Failure(connection.failure ?? 'The multiplexer has stopped.');
      }
      printOutcome(outcome, options.json);
    }
  });
}
