import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bytes, concat, EMPTY, toHex } from '@septet/core';
import { onTestFinished } from 'vitest';
import { simulateHosts } from '../../../../../libs/protocols/rpcnet/testing/hosts.ts';
import { simulateNetwork } from '../../../../../libs/protocols/rpcnet/testing/network.ts';
import { openLu } from '../../../../../libs/protocols/rpcnet/testing/units.ts';
import { FileSystem } from '../file-system.ts';

/**
 * Clients and servers in the simulator, each server on a real directory. The virtual clock waits for the disk. With
 * `lines` they stand on whole nodes. `failEffect` may return a result in place of an effect's own.
 */
export async function startLab({ lines, ...settings } = {}) {
  const root = mkdtempSync(join(tmpdir(), 'septet-rfa-'));
  const underWay = new Set();
  const driver = ({ host }) => {
    const disk = new FileSystem(join(root, host));
    return {
      perform(effect) {
        const result = Promise.resolve(lab.failEffect?.(effect, host) ?? disk.perform(effect));
        underWay.add(result);
        void result.finally(() => underWay.delete(result));
        return result;
      },
    };
  };
  const lab = {
    path: (host, ...names) => join(root, host, ...names),
    read: (host, name) => readFileSync(lab.path(host, name)),
    write(host, name, content) {
      mkdirSync(join(lab.path(host, name), '..'), { recursive: true });
      writeFileSync(lab.path(host, name), content);
    },
    /** The saved transfers and unfinished files of a host. */
    leftovers(host) {
      const work = lab.path(host, '.septet-store/rfa/transfers');
      return existsSync(work) ? readdirSync(work) : [];
    },
    async until(condition, limit = 200_000) {
      for (const end = lab.sim.now + limit; !condition();) {
        const idle = underWay.size === 0;
        await Promise.all(underWay);
        await new Promise(setImmediate);
        lab.sim.settle();
        if (idle && underWay.size === 0 && !condition()) lab.sim.advance(50);
        if (lab.sim.now > end) throw new Error(`The condition did not come to hold: ${condition}`);
      }
    },
    async pass(milliseconds) {
      const end = lab.sim.now + milliseconds;
      await lab.until(() => lab.sim.now >= end && underWay.size === 0);
    },
  };
  const all = { applications: ['rfa-client', 'rfa-server'], drivers: { 'rfa-server': driver }, ...settings };
  const network = lines ? simulateNetwork(lines, all) : simulateHosts(all);
  Object.assign(lab, { network, sim: network.sim });
  onTestFinished(async () => {
    await Promise.all(underWay);
    rmSync(root, { recursive: true });
  });
  await lab.pass(200);
  return lab;
}

async function answerOn(lab, connection, wanted) {
  const isAnswer = ({ name }) => name === wanted || name === 'DETACH.indication';
  await lab.until(() => connection.received.some(isAnswer));
  return connection.received.splice(connection.received.findIndex(isAnswer), 1)[0];
}

/** A program that has linked a file system through its RFAP. `ask` resolves to the confirm. */
export async function link(lab, user, { from = 'a', ...operands } = {}) {
  const defaults = { host: 'b', path: '', reservation: 'writeSharedWrite', singleChannel: false, password: '' };
  const connection = lab.sim
    .user(`${from}/rfa-client`)
    .connect({ name: 'LINK.request', user, ...defaults, ...operands });
  const ask = (name, file, given) => {
    connection.send({ name: `${name}.request`, file, ...given });
    return answerOn(lab, connection, `${name}.confirm`);
  };
  return {
    connection,
    linked: await answerOn(lab, connection, 'LINK.confirm'),
    ask,
    ind: async (name, file, given) => (await ask(name, file, given)).indicator,
    async detach() {
      connection.send({ name: 'DETACH.request' });
      await lab.pass(100);
    },
  };
}

/** A transfer between `HOST:NAME`s. A source of octets is the program's own; without a destination, it takes the data. */
export function transfer(lab, source, destination = ':', { from = 'a', digest, ...operands } = {}) {
  const [sourceHost, sourceFile] = typeof source === 'string' ? source.split(':') : ['', ''];
  const [destinationHost, destinationFile] = destination.split(':');
  const order = {
    user: 'anna',
    sourceHost,
    sourceFile,
    destinationHost,
    destinationFile,
    placement: 'replace',
    at: 0,
    password: '',
  };
  const connection = lab.sim.user(`${from}/rfa-client`).connect({ name: 'TRANSFER.request', ...order, ...operands });
  if (!sourceHost) connection.send({ name: 'DATA.request', data: source, last: true, digest });
  return {
    connection,
    end: () => answerOn(lab, connection, 'TRANSFER.confirm'),
    data: () => Buffer.concat(connection.received.flatMap(({ data }) => data ?? [])),
  };
}

/** An RFAP played by hand, in octets: on one channel, or with `number`, on a pair. */
export async function connectRaw(lab, { from = 'a', host = 'b', number = 0, mode = '10', dataLength = 0 } = {}) {
  const { network } = lab;
  const application = `RAW${number}`;
  const forward = openLu(network, from, application, { dataLength });
  const backward = number ? openLu(network, from, application) : forward;
  if (number) backward.issue('INVITE');
  const userData = concat([bytes(`00 ${toHex(Uint8Array.of(number))} 0034 ${mode}`), new Uint8Array(51).fill(0x40)]);
  const bound = forward.call('BIND', { destination: host, application: 'RFAC', userData });
  let input = EMPTY;
  const raw = {
    forward,
    bound,
    returned: number ? backward.take('INVITE.confirm') : undefined,
    post: (hex, changeDirection = !number) => forward.call('SEND', { userData: bytes(hex), changeDirection }),
    async reply() {
      while (input.length < 5 || input.length < 5 + input[3] * 256 + input[4]) {
        let received = backward.issue('RECEIVE');
        await lab.until(() => (received ??= backward.take('RECEIVE.confirm')));
        input = concat([input, received.userData]);
      }
      const reply = input.subarray(0, 5 + input[3] * 256 + input[4]);
      input = input.subarray(reply.length);
      return toHex(reply, ' ');
    },
    ask: (hex) => (raw.post(hex), raw.reply()),
  };
  return raw;
}
