import { control } from '@septet/bus';
import { beforeAll, expect } from 'vitest';
import { useNetwork } from '../support/network.ts';
import { sessionUsers } from '../support/traffic.ts';

export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });
export const onBothHosts = (layers) => ['alpha', 'beta'].flatMap((host) => layers.map((layer) => `${host}/${layer}`));
export const ends = (talks) => talks.flatMap(({ caller, called }) => [caller.end, called.end]).filter(Boolean);

export async function expectEcho(talks) {
  for (const talk of talks) talk.send();
  await eventually(() => ends(talks).length > 0 || talks.every(({ sent, caller }) => caller.received === sent)).toBe(
    true,
  );
  expect(ends(talks)).toEqual([]);
}

/** `osi-lan`, with a process for each service and session users on both hosts. */
export function useLan() {
  const network = useNetwork('osi-lan', { packed: false });
  let bus, open;
  beforeAll(async () => {
    bus = await network.connect();
    open = await sessionUsers(bus);
  });
  const statusOf = (id, options) => control(bus, ...id.split('/'), 'status', options);
  return {
    network,
    statusOf,
    scale: (ids, count) => Promise.all(ids.map((id) => network.septet('scale', id, count))),
    openMany: (count) => Promise.all(Array.from({ length: count }, open)),
    async closeAll(talks) {
      for (const talk of talks) talk.close();
      const connections = async () => (await Promise.all(onBothHosts(['session', 'transport']).map(statusOf))).flat();
      await eventually(async () => (await connections()).filter((each) => each.connections > 0)).toEqual([]);
    },
  };
}
