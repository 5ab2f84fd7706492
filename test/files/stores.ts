import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { AccessPoint } from '@septet/bus';
import { copy, deleteFile, parsePlace, startCopy } from '@septet/copy';
import { ftfService } from '@septet/primitives/osiride';
import { beforeAll } from 'vitest';
import { eventually, useNetwork } from '../support/network.ts';
import { described, protocols } from './support.ts';

export const TOPOLOGY = `
x-rpcnet:
  - &client { layer: rfa-client, over: services }
  - &server { layer: rfa-server, over: services }
  - &services { layer: rpcnet-services, name: services, over: [rpcnet-session, rpcnet-switch] }
  - &switch { layer: rpcnet-switch, over: [rpcnet-routing, rpcnet-link] }
hosts:
  alpha:
    stack: &osi
      - { layer: osiride, over: presentation, maxin: 8, maxout: 8 }
      - file
      - presentation
      - session
      - { layer: transport, class: 4 }
      - clnp
      - { layer: link, over: lan }
  beta: { stack: *osi }
  gamma: { stack: *osi }
  a:
    stack: [*client, *server, *services, rpcnet-session, *switch, rpcnet-routing, { layer: rpcnet-link, over: [a-b] }]
  b:
    stack: [*client, *server, *services, rpcnet-session, *switch, rpcnet-routing, { layer: rpcnet-link, over: [a-b, b-c] }]
  c:
    stack: [*client, *server, *services, rpcnet-session, *switch, rpcnet-routing, { layer: rpcnet-link, over: [b-c] }]
media: { lan: {} }
lines: { a-b: {}, b-c: {} }
`;

/** Three hosts with ECMA-85 and OSIRIDE, and three with RFA. Beta, gamma, b and c have one directory between them. */
export function useStores() {
  const network = useNetwork(TOPOLOGY);
  const reach = {};
  const placeOf = (text) => (text.startsWith('/') ? { name: text } : parsePlace(text));
  const places = (source, destination) => ({ source: placeOf(source), destination: placeOf(destination) });
  const stores = {
    network,
    /** The path of a host's file, or for "local" of one in the workspace. */
    at: (host, ...names) => join(host === 'local' ? network.directory : network.filesOf(host), ...names),
    cp: (source, destination, options) => copy(reach, { ...places(source, destination), ...described(options) }),
    start: (source, destination, options) =>
      startCopy(reach, { ...places(source, destination), ...described(options) }),
    rm: (file) => deleteFile(reach, parsePlace(file)),
    /** Has OSIRIDE transfer a file, on a command given at one end of it. Resolves to the last answer. */
    async ftf(command, here, there, effect) {
      const [local, { host, name: remoteFile }] = [here, there].map(parsePlace);
      const request = { name: 'FTF-COMMAND.request', command, localFile: local.name, host, remoteFile, effect };
      const connection = AccessPoint.above(reach.bus, local.host, 'osiride', ftfService).connect({
        ...request,
        wait: true,
      });
      let last;
      for await (const answer of connection) last = answer;
      return last;
    },
  };
  beforeAll(async () => {
    Object.assign(reach, { plan: network.plan, bus: await network.connect(), protocols });
    for (const host of ['alpha', 'beta', 'a']) mkdirSync(network.filesOf(host), { recursive: true });
    for (const host of ['gamma', 'b', 'c']) {
      rmSync(network.filesOf(host), { recursive: true, force: true });
      symlinkSync(network.filesOf('beta'), network.filesOf(host));
    }
    // RPCNET takes a moment to find its routes.
    await eventually(() => stores.cp(network.path('lab.yaml'), 'c:lab.yaml'));
  });
  return stores;
}
