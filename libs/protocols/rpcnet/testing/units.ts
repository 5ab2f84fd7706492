import { EMPTY } from '@septet/core';

const DEFAULTS = {
  BIND: { action: 'bind', destination: '', application: '', password: '', userData: EMPTY, wait: false },
  INVITE: { bindMessage: false, broadcast: false, destination: '' },
  SEND: { userData: EMPTY, response: 'none', chain: 'only', changeDirection: false },
  TESTLC: { scope: 'local' },
  INQUIRE: { kind: 'host', destination: '', application: '' },
  MAIL: { option: 'send', destination: '', application: '', box: '', userData: EMPTY, guaranteed: false },
};

/** A logical unit driven by hand. `issue` returns the confirm, if it comes without time passing. */
export function openLu({ sim }, host, application, operands = {}) {
  const opening = { name: 'OPENLU.request', application, password: '', breakLength: 128, dataLength: 0, ...operands };
  const connection = sim.user(`${host}/services`, { selectors: [] }).connect(opening);
  const take = (name) => {
    const at = connection.received.findIndex((primitive) => primitive.name === name);
    return at < 0 ? undefined : connection.received.splice(at, 1)[0];
  };
  const wait = (name) => {
    sim.runUntil(() => connection.received.some((primitive) => primitive.name === name), 120_000);
    return take(name);
  };
  const post = (name, given) => connection.send({ name: `${name}.request`, ...DEFAULTS[name], ...given });
  return {
    connection,
    opened: wait('OPENLU.confirm').outcome,
    take,
    wait,
    issue: (name, given) => (post(name, given), take(`${name}.confirm`)),
    call: (name, given) => (post(name, given), wait(`${name}.confirm`)),
  };
}

/** Two logical units in session. The first is the primary, and sends. */
export function openSession(network, { from = 'a', to = 'b', primary, secondary } = {}) {
  const receiver = openLu(network, to, 'ECHO', secondary);
  const sender = openLu(network, from, 'USER', primary);
  receiver.issue('INVITE');
  network.sim.advance(10);
  const bound = sender.call('BIND', { destination: to, application: 'ECHO' });
  if (bound.outcome !== 'normal') throw new Error(`The BIND failed: ${bound.outcome}`);
  receiver.take('INVITE.confirm');
  if (network.packets) network.packets.length = 0;
  return { sender, receiver, bound };
}

/** For the `Rnam` class: a provider on a simulated host. Like a real one, it never calls back from inside a call. */
export function providerOn({ sim }, host) {
  return (opening, onPrimitive) => {
    const connection = sim.user(`${host}/services`, { selectors: [] }).connect(opening, (opened) => {
      opened.onPrimitive = (primitive) => queueMicrotask(() => onPrimitive(primitive));
      opened.whenEnded = () => queueMicrotask(() => onPrimitive({ name: 'CLOSELU.indication' }));
    });
    return connection;
  };
}

/** Lets promises and the virtual clock run in turn, until the condition holds. */
export async function runUntil({ sim }, condition, limit = 120_000) {
  for (const end = sim.now + limit; ; sim.advance(20)) {
    await new Promise(setImmediate);
    if (condition()) return;
    if (sim.now > end) throw new Error(`The condition did not come to hold: ${condition}`);
  }
}

export const pattern = (length, seed = 0) =>
  Uint8Array.from({ length }, (_, at) => (at * 7 + (at >> 8) * 13 + seed) & 0xff);
