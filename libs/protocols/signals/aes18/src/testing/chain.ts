import { unpackBits } from '@septet/codecs/bits';
import { concat } from '@septet/core';
import { bitstreamService } from '@septet/primitives/bitstream';
import { Simulator } from '@septet/sim';
import { createBlockFinder, createFrameReader, findBlocks, readFrames } from '../channel/blocks.ts';
import { aes18MessageLayer, aes18MultiplexerLayer, decodePacket } from '../index.ts';

export const counting = (length) => Uint8Array.from({ length }, (_, index) => index);
export const message = (fields) => ({
  address: 0x19,
  priority: 3,
  repetition: 0,
  more: false,
  data: counting(1),
  ...fields,
});

/** Equipment in a row, each with the given options: a source, any multiplexers, and a receiver. */
export function chain(stages, messageOptions = {}) {
  const sim = new Simulator({ handOffEvery: 50 });
  const cables = stages.slice(1).map((_, at) => sim.mirror(bitstreamService, `h${at}/out`, `h${at + 1}/in`));
  const hosts = stages.map((options, at) => {
    const ports = { input: at > 0 ? 'in' : undefined, output: at < cables.length ? 'out' : undefined };
    const over = Object.values(ports).flatMap((port) => (port ? `h${at}/${port}` : []));
    const multiplexer = sim.add(`h${at}/mux`, aes18MultiplexerLayer, {
      config: aes18MultiplexerLayer.options.parse({ ...options, ...ports }),
      over,
    });
    const config = aes18MessageLayer.options.parse({ profile: options.profile, ...messageOptions });
    sim.add(`h${at}/message`, aes18MessageLayer, { config, over: `h${at}/mux` });
    return { multiplexer, user: sim.user(`h${at}/message`) };
  });
  return {
    sim,
    cables,
    hosts,
    attach(at, selection = { all: true }) {
      const connection = hosts
        .at(at)
        .user.connect({ name: 'APPLICATION-ATTACH.request', addresses: [], all: false, ...selection });
      connection.take();
      return Object.assign(connection, {
        post: (fields) => connection.send({ name: 'MESSAGE.request', ...message(fields) }),
      });
    },
    bitsOn: (cable) => concat(cables[cable].log.map(({ primitive }) => unpackBits(primitive.octets, primitive.count))),
    /** The whole blocks that have crossed a cable, each with its data packets. */
    blocksOn(cable) {
      return findBlocks(createBlockFinder(), this.bitsOn(cable)).map((block) => {
        const all = readFrames(createFrameReader(), block.content).map(decodePacket);
        return {
          ...block,
          system: all.find(({ link }) => link === 'system'),
          packets: all.filter(({ link }) => link !== 'system'),
        };
      });
    },
  };
}
