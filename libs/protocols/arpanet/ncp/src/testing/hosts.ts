import { encodeBytes } from '@septet/arpanet/codecs/sockets';
import { transportService } from '@septet/primitives/transport';
import { Simulator } from '@septet/sim';
import { ncpLayer } from '../layer.ts';

/** Hosts with the socket service, over a perfect transport service that joins any number of them. */
export function createHosts(names, simulation = {}, options = {}) {
  const sim = new Simulator({ handOffEvery: 1, ...simulation });
  const providers = Object.fromEntries(
    names.map((host) => [host, sim.provider(`${host}/transport`, transportService)]),
  );
  const tsdus = [];
  let isCut = false;
  const reflect = (primitive) => ({
    ...primitive,
    name: primitive.name.replace('request', 'indication').replace('response', 'confirm'),
  });
  const forward = (from, source, sink) => {
    source.onPrimitive = (primitive) => {
      if (isCut) return;
      if (primitive.name === 'T-DATA.request') tsdus.push({ from, octets: primitive.userData });
      sink.send(reflect(primitive));
      source.hold(sink.congested);
    };
    sink.whenDrained = () => source.hold(false);
    source.whenEnded = () => sink.close();
  };
  const nodes = {};
  for (const host of names) {
    providers[host].onConnection = (caller) => {
      caller.onPrimitive = (opening) => {
        const far = providers[opening.calledAddress];
        if (!far) return caller.close();
        far.connect({ ...reflect(opening), callingAddress: host }, (called) => {
          forward(host, caller, called);
          forward(opening.calledAddress, called, caller);
        });
      };
    };
    const config = { ...ncpLayer.options.parse(options), host };
    nodes[host] = sim.add(`${host}/ncp`, ncpLayer, { config, over: `${host}/transport` });
  }
  const user = (host) => sim.user(`${host}/ncp`);
  const dressed = (connection, byteSize) =>
    Object.assign(connection, {
      write: (values) => connection.send({ name: 'NCP-DATA.request', data: encodeBytes([...values], byteSize) }),
      read: () => Uint8Array.from(connection.take().flatMap(({ data = [] }) => [...data])),
      names: () => connection.received.map(({ name }) => name),
      accept: () => connection.send({ name: 'NCP-CONNECT.response' }),
      hangUp: () => connection.send({ name: 'NCP-CLOSE.request' }),
    });
  return {
    sim,
    nodes,
    providers,
    tsdus,
    /** From now on, open connections carry nothing. */
    cut: () => (isCut = true),
    listen: (at, localSocket, byteSize = 8) =>
      dressed(user(at).connect({ name: 'NCP-LISTEN.request', localSocket, byteSize }), byteSize),
    connect: (at, localSocket, host, foreignSocket, byteSize = 8) =>
      dressed(user(at).connect({ name: 'NCP-CONNECT.request', localSocket, host, foreignSocket, byteSize }), byteSize),
  };
}
