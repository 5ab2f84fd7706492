import { seededRandom } from '@septet/core';
import { expect, test } from 'vitest';
import { APPENDIX_B } from '../../../../libs/protocols/rpcnet/testing/network.ts';
import { pattern } from '../../../../libs/protocols/rpcnet/testing/units.ts';
import { startLab, transfer } from './testing/lab.ts';

const HOSTS = [...'abcde'];
const SERVICES = ['link', 'routing', 'switch', 'session', 'services', 'rfa-server'];

test.each([1, 2, 4])(
  'three transfers are whole after random crashes and cuts, and nothing is left (seed %i)',
  async (seed) => {
    const random = seededRandom(seed);
    const pick = (choices) => choices[Math.floor(random() * choices.length)];
    const faults = { corruption: 0.02, loss: 0.005, delay: 5, seed };
    const lab = await startLab({ lines: APPENDIX_B, faults, warmUp: 4000, simulator: { seed, latency: 1 } });
    const { network, sim } = lab;
    const content = pattern(150_000, seed);
    lab.write('b', 'f', content);
    const transfers = [
      transfer(lab, content, 'e:f'),
      transfer(lab, 'b:f', 'd:f', { from: 'c' }),
      transfer(lab, 'b:f', ':', { from: 'e' }),
    ];
    await lab.until(() => transfers.every(({ connection }) => connection.received.length > 0));
    for (let count = 0; count < 5; count++) {
      await lab.pass(100 + random() * 500);
      const line = pick(APPENDIX_B);
      if (random() < 0.7) {
        network.node(`${pick(HOSTS)}/${pick(SERVICES)}`).crash();
      } else {
        network.fault(line, { cut: true });
        sim.after(random() * 9000, () => network.fault(line, { cut: false }));
      }
    }
    for (const each of transfers) expect(await each.end()).toMatchObject({ name: 'TRANSFER.confirm' });
    expect([lab.read('e', 'f'), lab.read('d', 'f'), transfers[2].data()].map((copy) => copy.equals(content))).toEqual([
      true,
      true,
      true,
    ]);

    await lab.pass(100);
    sim.advance(70_000);
    await lab.pass(100);
    expect(
      HOSTS.flatMap((host) => [...lab.leftovers(host), ...network.command(`${host}/services`, 'sessions')]),
    ).toEqual([]);
  },
);
