import { randomBytes } from 'node:crypto';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { alternate, RelayChain, timed, type Benchmark } from '@septet/bench';
import { Failure } from '@septet/command';
import { copy } from '@septet/copy';
import { LONGEST_TEXT, PACKET_LENGTH } from '@septet/rpcnet/codecs/piu';
import { withTemporaryNetwork } from '@septet/supervisor';
import protocols from '../copy/index.ts';

const MEGABYTE = 1e6;
const SIZE = 5 * MEGABYTE;
/** The user; a's client, services, session, switch and link; a line; d's link, switch and link; a line; e's five. */
const HOPS = 15;

export const rpcnetTransfer: Benchmark = {
  name: 'rpcnet-transfer',
  summary: 'a copy from a to e on rpcnet, against bare relays at one message per 255 B packet',
  unit: 'MB/s',
  measure: (settings, registry) =>
    withTemporaryNetwork(registry, 'rpcnet', {}, async (network) => {
      const content = randomBytes(Math.ceil(SIZE * settings.scale));
      const source = { name: join(network.directory, 'source') };
      await writeFile(source.name, content);
      const bus = await network.connect('bench');
      const value = async (): Promise<number> => {
        const options = { source, destination: { host: 'e', name: 'copy' }, signal: settings.signal };
        const seconds = await timed(() => copy({ plan: network.plan, bus, protocols }, options));
        if (!content.equals(await readFile(join(network.filesOf('e') ?? '', 'copy'))))
          throw new Failure('The copy differs.');
        return content.length / MEGABYTE / seconds;
      };
      return RelayChain.with({ broker: network.broker, hops: HOPS }, async (chain) => {
        const packetRate = await chain.tuned(PACKET_LENGTH, Math.ceil(content.length / LONGEST_TEXT));
        await value();
        return alternate(settings, value, async () => ((await packetRate()) * LONGEST_TEXT) / MEGABYTE);
      }).finally(() => bus.close());
    }),
};
