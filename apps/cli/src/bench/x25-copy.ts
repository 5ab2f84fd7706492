import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { copy, parsePlace } from '@septet/copy';
import { Failure } from '../errors.ts';
import { withTemporaryNetwork } from '../network/index.ts';
import { RelayChain } from './baselines/chain.ts';
import { alternate, timed, type Benchmark } from './benchmark.ts';

const MESSAGE_SIZE = 64 * 1024;
const MESSAGES = 512;
/** The command, six layers of alpha, a line, three services of the switch, a line and six layers of beta. */
const HOPS = 17;

export const x25Copy: Benchmark = {
  name: 'x25-copy',
  summary: 'a file copied over osi-x25, against bare relays with the same hops and 64 KiB messages',
  unit: 'MB/s',

  measure: (settings) =>
    withTemporaryNetwork('osi-x25', {}, async (network, signal) => {
      const messages = Math.ceil(MESSAGES * settings.scale);
      const content = randomBytes(messages * MESSAGE_SIZE);
      const file = join(network.directory, 'bench');
      await writeFile(file, content);
      const bus = await network.connect('bench');
      let copies = 0;

      const value = async (): Promise<number> => {
        const name = `copy-${++copies}`;
        const places = { source: parsePlace(file), destination: parsePlace(`beta:${name}`) };
        const seconds = await timed(() => copy({ plan: network.plan, bus }, { ...places, signal }));
        const arrived = await readFile(join(network.filesOf('beta') ?? '', name));
        if (!arrived.equals(content)) throw new Failure('The copy differs from its source.');
        return content.length / 1e6 / seconds;
      };

      return RelayChain.with({ broker: network.broker, hops: HOPS }, async (chain) => {
        const rate = await chain.tuned(MESSAGE_SIZE, messages);
        await value();
        return alternate(settings, value, async () => ((await rate()) * MESSAGE_SIZE) / 1e6);
      }).finally(() => bus.close());
    }),
};
