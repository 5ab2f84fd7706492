// The hosts that stand on sockets. libs/topology/src/addressing.test.ts calls all others, on the virtual clock.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { resolveTopology, layers } from '@septet/api';
import { AccessPoint } from '@septet/bus';
import { bytes, EMPTY } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startNetwork, useNetwork } from '../support/network.ts';

const layerNamed = (name) => layers.find((layer) => layer.name === name);
const EXAMPLES = new URL('../../deploy/topologies/', import.meta.url);
const examples = readdirSync(EXAMPLES).map((file) => resolveTopology(readFileSync(new URL(file, EXAMPLES))));
const TSAP = 'who';

const idOf = ({ host, name }) => `${host}/${name}`;
const providersOf = (plan, { over }) => plan.services.filter((each) => over.includes(idOf(each)));
const socketBelow = (plan, service) =>
  layerNamed(service.layer).machine
    ? providersOf(plan, service)
        .map((each) => socketBelow(plan, each))
        .find(Boolean)
    : service;
const transportsOnSockets = (plan) =>
  plan.services.filter((each) => layerNamed(each.layer).offers === transportService && socketBelow(plan, each));

/** Has every such transport layer call every host, and returns who answered, with what the caller sent. */
async function callAll(topology) {
  const network = await startNetwork(topology);
  onTestFinished(() => network.stop());
  const bus = await network.connect();
  const ends = transportsOnSockets(network.plan).map(({ host, name }) => ({
    host,
    point: AccessPoint.above(bus, host, name, transportService),
  }));
  for (const { host, point } of ends) {
    const answer = (call) =>
      call.handle({
        onPrimitive({ name }) {
          if (name === 'T-CONNECT.indication')
            call.send({ name: 'T-CONNECT.response', expedited: false, userData: EMPTY });
          if (name === 'T-DATA.indication') call.send({ name: 'T-DATA.request', userData: Buffer.from(host) });
        },
      });
    await point.listen(answer, TSAP);
  }
  const answers = {};
  for (const { host: from, point } of ends) {
    for (const { name: calledAddress } of network.plan.hosts) {
      const addresses = { calledAddress, callingAddress: '', calledTsap: Buffer.from(TSAP), callingTsap: EMPTY };
      const call = point.connect({ name: 'T-CONNECT.request', ...addresses, expedited: false, userData: EMPTY });
      const first = await call.next();
      if (first.name === 'T-CONNECT.confirm') call.send({ name: 'T-DATA.request', userData: bytes('3f') });
      answers[`${from} calls ${calledAddress}`] =
        first.explanation ?? Buffer.from((await call.next()).userData).toString();
      call.close();
    }
  }
  return answers;
}

test.each(examples.filter((plan) => transportsOnSockets(plan).length > 0).map((plan) => [plan.name, plan]))(
  '%s: a call reaches the host that it names, and no other',
  async (name, plan) => {
    const ends = transportsOnSockets(plan);
    const listens = (host) =>
      ends.some(
        (end) => end.host === host && (socketBelow(plan, end).layer !== 'tcp' || socketBelow(plan, end).config.listen),
      );
    const expected = ends.flatMap(({ host: from }) =>
      plan.hosts.map(({ name: to }) => [
        `${from} calls ${to}`,
        from === to || listens(to) ? to : expect.stringContaining(`${to} takes no calls`),
      ]),
    );
    const text = readFileSync(new URL(`${name}.yaml`, EXAMPLES), 'utf8');
    expect(await callAll(text.replaceAll(/listen: \d+\b(?![.:])/g, 'listen: 0'))).toEqual(Object.fromEntries(expected));
  },
);

describe('two hosts on one X.25 line', () => {
  const network = useNetwork(`
    hosts:
      office: { stack: &stack [file, presentation, session, transport, x25, { layer: lapb, over: wan }] }
      plant: { stack: *stack }
    lines: { wan: {} }`);

  test.each([
    ['office', 'plant'],
    ['plant', 'office'],
  ])('a copy to %s and a delete there leave the file of %s alone', async (named, other) => {
    const [target, kept] = [named, other].map((host) => join(network.filesOf(host), 'keep.txt'));
    await network.septet('copy', network.write('o.txt', 'new'), `${other}:keep.txt`);
    writeFileSync(kept, 'precious');
    await network.septet('copy', 'o.txt', `${named}:keep.txt`);
    expect([target, kept].map((path) => existsSync(path) && readFileSync(path, 'utf8'))).toEqual(['new', 'precious']);
    await network.septet('delete', `${named}:keep.txt`);
    expect([target, kept].map((path) => existsSync(path) && readFileSync(path, 'utf8'))).toEqual([false, 'precious']);
  });
});
