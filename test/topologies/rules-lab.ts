// A transport connection between two hosts of a topology, on the virtual clock, for rules to be aimed at.
import { readFileSync } from 'node:fs';
import { resolveTopology, simulate } from '@septet/api';
import { dissect, EMPTY } from '@septet/core';
import { shippedRegistry } from '@septet/families';
import { transportDissector } from '@septet/osi/transport';
import { placeRule } from '@septet/topology';
import { restartNumbers } from '../../libs/protocols/rpcnet/testing/network.ts';

export const layers = await (await shippedRegistry()).layers();
export const exampleText = (name) =>
  readFileSync(new URL(`../../deploy/topologies/${name}.yaml`, import.meta.url), 'utf8');

export function openLab(example, { more = '', edit = ['', ''], ...options } = {}) {
  const plan = resolveTopology(exampleText(example).replace(...edit) + more);
  const network = simulate(plan, { latency: 0.05, drivers: { 'rpcnet-services': restartNumbers }, ...options });
  const add = (rule) => network.rules.add(placeRule(rule, plan, layers));
  return { ...network, plan, add };
}

const parameters = { expedited: false, userData: EMPTY };

export function openTransport(example, { from = 'alpha', to = 'beta', ...options } = {}) {
  const lab = openLab(example, { without: ['session'], ...options });
  const { sim } = lab;
  const listener = sim.user(`${to}/transport`);
  const user = sim.user(`${from}/transport`);
  /** The TPDUs that the caller's transport has sent, and those that have been handed to the called one. */
  const [sent, arrived] = [[], []];
  const below = lab.plan.services.find(({ host, name }) => host === to && name === 'transport').over[0];
  sim.onEmission = ({ time, node, port, primitive: { userData } }) => {
    const list =
      node === `${from}/transport` && port === 'lower' ? sent : node === below && port.startsWith('upper') && arrived;
    if (!list || !userData?.length) return;
    const { summary, error, type } = dissect(transportDissector, userData);
    list.push({ time, summary, error, type, octets: userData });
  };
  const connect = () => {
    const addresses = { calledAddress: to, callingAddress: '', calledTsap: EMPTY, callingTsap: EMPTY };
    const before = listener.accepted.length;
    const near = user.connect({ name: 'T-CONNECT.request', ...addresses, ...parameters });
    sim.runUntil(() => listener.accepted[before]?.received.length > 0);
    const far = listener.accepted[before];
    far.take();
    far.send({ name: 'T-CONNECT.response', ...parameters });
    sim.runUntil(() => near.received.length > 0);
    /** Sends TSDUs that are all alike, and waits until they have arrived. */
    const transfer = (count, size = 10) => {
      for (let done = 0; done < count; done++) near.send({ name: 'T-DATA.request', userData: new Uint8Array(size) });
      sim.runUntil(() => far.received.length >= count);
      return far.take();
    };
    return { near, far, transfer };
  };
  /** The numbers of the DTs in a list. */
  const numbers = (list) => list.flatMap(({ summary }) => /DT (\d+)/.exec(summary)?.[1] ?? []).map(Number);
  return { ...lab, connect, sent, arrived, numbers };
}
