import { closeConnection, findService, listConnections, withNetwork, type HeldConnection } from '@septet/client';
import { Failure, formatSize, formatTable } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { serviceId } from '@septet/topology';

const UNKNOWN = '-';

export function formatAge(age: number): string {
  const [seconds, minutes, hours] = [age % 60, (age / 60) % 60, (age / 3600) % 24].map(Math.floor);
  if (age < 3600) return age < 60 ? `${seconds}s` : `${minutes}m${seconds}s`;
  return age < 86_400 ? `${hours}h${minutes}m` : `${Math.floor(age / 86_400)}d${hours}h`;
}

function rowOf(connection: HeldConnection, inPods: boolean): (string | number)[] {
  const { id, peer, direction, selector, state, age, octets, retransmissions, details } = connection;
  const preposition = { outgoing: 'to ', incoming: 'from ', unknown: '' }[direction ?? 'unknown'];
  const facts = Object.entries({ selector: selector ?? undefined, ...details }).filter(
    ([, value]) => value !== undefined,
  );
  return [
    id,
    peer === null ? UNKNOWN : preposition + peer,
    state,
    age === null ? UNKNOWN : formatAge(age),
    ...(octets ? [octets.sent, octets.received].map(formatSize) : [UNKNOWN, UNKNOWN]),
    retransmissions ?? UNKNOWN,
    inPods ? connection.machine : connection.pid,
    facts.map(([name, value]) => `${name}=${value}`).join(' '),
  ];
}

export async function connections(
  registry: Registry,
  name: string,
  { close, json }: { close?: string; json?: boolean },
): Promise<void> {
  await withNetwork(registry, async ({ network, plan, bus }) => {
    const service = findService(plan, name);
    const id = serviceId(service);
    const inPods = network.cluster !== undefined;
    const printJson = (held: readonly HeldConnection[]): void => {
      const objects = held.map(({ machine, ...connection }) => ({ ...connection, pod: inPods ? machine : undefined }));
      console.log(JSON.stringify(objects, null, 2));
    };
    if (close !== undefined) {
      const closed = await closeConnection({ plan, bus }, service, close.trim());
      if (json) printJson([closed]);
      else console.log(printable(`Aborted ${closed.id} at ${id}${closed.peer ? `, with ${closed.peer}` : ''}.`));
      return;
    }
    const { connections: held, silent } = await listConnections({ plan, bus }, service);
    const headings = [
      'ID',
      'PEER',
      'STATE',
      'AGE',
      'SENT',
      'RECEIVED',
      'RESENT',
      inPods ? 'POD' : 'PROCESS',
      'DETAILS',
    ];
    if (json) printJson(held);
    else if (held.length > 0) console.log(formatTable([headings, ...held.map((each) => rowOf(each, inPods))]));
    else if (silent === 0) console.log(`${id} has no connections.`);
    if (silent > 0) {
      throw new Failure(
        `The list may not be whole: ${silent} of the replicas of ${id} did not answer.\nSee "septet status".`,
      );
    }
  });
}
