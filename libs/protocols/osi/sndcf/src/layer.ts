import type { Layer } from '@septet/core';
import { LONGEST_LSDU } from '@septet/osi/codecs/ethernet';
import { linkService } from '@septet/primitives/link';
import { networkService } from '@septet/primitives/network';
import { sndcfMachine } from './machine.ts';
import { options, type SndcfOptions } from './options.ts';
import type { SndcfTypes } from './types.ts';

interface PacketLevel {
  readonly permanent?: Readonly<Record<string, string>>;
  readonly maxNsdu?: number;
}

export const sndcfLayer: Layer<SndcfOptions, SndcfTypes> = {
  name: 'sndcf',
  summary: 'CLNP over X.25: carries datagrams on calls that it makes on demand',
  offers: linkService,
  needs: [{ services: [networkService] }],
  speaks: 'sndcf',
  requires: () => [{ feature: 'call user data', otherwise: 'no call can say that it is for CLNP', essential: true }],
  options,
  configure(given, { self, refuse }) {
    const { permanent = {}, maxNsdu = Infinity } = (self.below[0]?.options ?? {}) as PacketLevel;
    if (maxNsdu < LONGEST_LSDU) {
      refuse(`a datagram may have ${LONGEST_LSDU} octets, but the layer below takes ${maxNsdu}.\nRaise its "maxNsdu".`);
    }
    return { ...given, host: self.host, permanent: Object.values(permanent) };
  },
  machine: sndcfMachine,
};
