import type { Layer } from '@septet/core';
import { LONGEST_LSDU } from '@septet/osi/codecs/ethernet';
import { linkService } from '@septet/primitives/link';
import { networkService } from '@septet/primitives/network';
import { sndcfMachine } from './machine.ts';
import { options, type SndcfOptions } from './options.ts';
import type { SndcfTypes } from './types.ts';

interface PacketLevel {
  readonly permanent?: Readonly<Record<string, string>>;
}

export const sndcfLayer: Layer<SndcfOptions, SndcfTypes> = {
  name: 'sndcf',
  summary: 'CLNP over X.25: carries datagrams on calls that it makes on demand',
  offers: linkService,
  needs: [{ services: [networkService] }],
  speaks: 'sndcf',
  requires: () => [
    { feature: 'call user data', otherwise: 'no call can say that it is for CLNP', essential: true },
    {
      feature: 'long data units',
      amount: LONGEST_LSDU,
      otherwise: `datagrams of ${LONGEST_LSDU} octets cannot pass`,
      essential: true,
    },
  ],
  options,
  configure(given, { self }) {
    const { permanent = {} } = (self.below[0]?.options ?? {}) as PacketLevel;
    return { ...given, host: self.host, permanent: Object.values(permanent) };
  },
  machine: sndcfMachine,
};
