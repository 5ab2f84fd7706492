import { rpcnetPacketService } from '@septet/primitives/rpcnet';
import { decodePiu, nodeOf, terminationOf } from '@septet/rpcnet/codecs/piu';
import { Simulator } from '@septet/sim';
import { planOf, restartNumbers } from './network.ts';
import { layerNamed } from './topology.ts';

/**
 * The hosts a, b and c over a stand-in for the Common Network. `packets` records each PIU, and `intercept` may keep one
 * from arriving by returning true; `inject` delivers it later.
 */
export function simulateHosts(settings = {}) {
  const sim = new Simulator(settings.simulator);
  const plan = planOf(['a-b', 'b-c'], settings);
  const attachments = [];
  const nodes = new Map();
  const unreachable = new Set();
  const topologyFor = (node, reductive) => {
    const reached = [1, 2, 3].filter((each) => each === node || !(unreachable.has(each) || unreachable.has(node)));
    const routes = reached.map((each) => ({ node: each, distance: Math.abs(each - node), link: '' }));
    return { name: 'PS-TOPOLOGY.indication', routes, reductive };
  };
  const hosts = {
    sim,
    packets: [],
    intercept: () => false,
    node: (name) => nodes.get(name),
    command: (node, name, given) => nodes.get(node).command({ name, arguments: given }),
    inject(packet, cause) {
      const { destination } = decodePiu(packet);
      const user = terminationOf(destination) === 0 ? 'services' : 'sessions';
      const taker = attachments.findLast((each) => each.node === nodeOf(destination) && each.user === user);
      taker?.connection.send({ name: 'PS-PACKET.indication', packet }, cause);
    },
    /** Signals a reductive reconfiguration, after which these hosts are cut off. */
    reconfigure(...cutOff) {
      unreachable.clear();
      for (const host of cutOff) unreachable.add('abc'.indexOf(host) + 1);
      for (const { node, connection } of attachments) connection.send(topologyFor(node, true));
    },
  };
  const carry = (packet, cause) => {
    const piu = { ...decodePiu(packet), packet };
    const ends = [piu.origin, piu.destination].map(nodeOf);
    hosts.packets.push(piu);
    if (!hosts.intercept(piu) && (ends[0] === ends[1] || !ends.some((node) => unreachable.has(node))))
      hosts.inject(packet, cause);
  };
  ['a', 'b', 'c'].forEach((host, index) => {
    sim.provider(`${host}/switch`, rpcnetPacketService).onConnection = (connection) => {
      connection.onPrimitive = (primitive, cause) => {
        if (primitive.name === 'PS-PACKET.request') return carry(primitive.packet, cause);
        attachments.push({ node: index + 1, user: primitive.user, connection });
        connection.whenEnded = () => primitive.bequest.forEach((packet) => carry(packet, null));
        connection.send(topologyFor(index + 1, false));
      };
    };
    for (const name of ['session', 'services', ...(settings.applications ?? [])]) {
      const { layer, config, over } = plan.services.find((each) => each.host === host && each.name === name);
      const driver = name === 'services' ? restartNumbers() : settings.drivers?.[name]?.({ host });
      nodes.set(`${host}/${name}`, sim.add(`${host}/${name}`, layerNamed(layer), { config, over, driver }));
    }
  });
  sim.advance(100);
  hosts.packets.length = 0;
  return hosts;
}
