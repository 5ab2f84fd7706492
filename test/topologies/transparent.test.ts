// A user's layer that offers the service that it stands on may be put between any two shipped layers.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { layers as shipped, resolveTopology, simulate } from '@septet/api';
import { bytes, EMPTY } from '@septet/core';
import { installation } from '@septet/registry';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { z } from 'zod';

const passing = (service) => ({
  name: `pass-${service.name}`,
  summary: 'Passes everything on',
  offers: service,
  needs: [{ services: [service] }],
  options: z.strictObject({}),
  configure: () => ({}),
  machine: {
    scope: service.mode === 'connection' ? 'connection' : 'entity',
    stateVersion: 1,
    create: () => ({}),
    fromAbove: (_state, primitive, out) => out.down(primitive),
    fromBelow: (_state, primitive, out) => out.up(primitive),
  },
});
const layers = [...shipped, ...[...new Set(shipped.flatMap(({ offers }) => offers ?? []))].map(passing)];

/** An example's plan, and that of the same network with a transparent layer on every access point. */
function plansOf(file) {
  const text = readFileSync(join(installation.examples, file), 'utf8');
  const plain = resolveTopology(text, { file });
  // To YAML, the character format 7E1 is a number.
  const topology = JSON.parse(JSON.stringify(parse(text.replace('7E1', '"7E1"'), { merge: true })));
  for (const [host, { stack }] of Object.entries(topology.hosts)) {
    const between = new Map();
    for (const [index, { over, ports }] of plain.services.filter((each) => each.host === host).entries()) {
      const lower = ports.filter(({ side }) => side === 'lower');
      const names = over.map((id, position) => {
        const key = id.includes('/') ? id : `${id} ${index}`;
        const layer = {
          layer: `pass-${lower[position].service}`,
          name: `pass${between.size}`,
          over: id.split('/').pop(),
        };
        // A layer hides a line of the same name from all others.
        if (!id.includes('/') && plain.services.some((each) => each.host === host && each.name === id)) return id;
        return (between.get(key) ?? between.set(key, layer).get(key)).name;
      });
      const entry = typeof stack[index] === 'string' ? { layer: stack[index] } : stack[index];
      stack[index] = { ...entry, ...(names.length > 0 && { over: names }) };
    }
    stack.push(...between.values());
  }
  return [plain, resolveTopology(JSON.stringify(topology), { file, layers })];
}

/** A medium's ports are named after what is attached to it. */
const settingsOf = ({ services }) =>
  services
    .filter(({ layer }) => !layer.startsWith('pass-'))
    .map(({ host, name, config, ports }) => ({
      service: `${host}/${name}`,
      config: JSON.stringify(config, (key, value) => (key === 'port' && typeof value === 'string' ? '' : value)),
      lowerPorts: ports.filter(({ side }) => side === 'lower').map((port) => port.name),
    }));

test.each(readdirSync(installation.examples))('the layers of %s are configured as without them', (file) => {
  const [plain, layered] = plansOf(file);
  expect(layered.services.length).toBeGreaterThan(plain.services.length);
  expect(settingsOf(layered)).toEqual(settingsOf(plain));
});

test.each([
  ['osi-lan.yaml', 'alpha/transport', 'beta/transport'],
  ['osi-internet.yaml', 'alpha/transport', 'beta/transport'],
  ['osi-x25.yaml', 'alpha/transport', 'beta/transport'],
  ['teletex.yaml', 'bonn/t70', 'berlin/t70'],
])('a call in %s passes through them', (file, from, to) => {
  const [, plan] = plansOf(file);
  const without = plan.services.filter(({ over }) => over.includes(from) || over.includes(to));
  const { sim } = simulate(plan, { layers, without: without.map(({ host, name }) => `${host}/${name}`) });
  sim.advance(1000);
  const arrived = [];
  sim.user(to).onConnection = (called) => {
    called.onPrimitive = ({ name, userData }) => {
      if (name === 'T-DATA.indication') arrived.push(userData);
      else called.send({ name: 'T-CONNECT.response', expedited: false, userData: EMPTY });
    };
  };
  const call = sim.user(from).connect({
    name: 'T-CONNECT.request',
    ...{ calledAddress: to.split('/')[0], callingAddress: '', calledTsap: EMPTY, callingTsap: EMPTY },
    ...{ expedited: false, userData: EMPTY },
  });
  sim.runUntil(() => call.received.length > 0);
  call.send({ name: 'T-DATA.request', userData: bytes('68 69') });
  sim.advance(5000);
  expect(arrived).toEqual([bytes('68 69')]);
});
