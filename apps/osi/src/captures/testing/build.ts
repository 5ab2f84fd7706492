import { createRegistry, dissectorsOf } from '@septet/registry';
import { decodeFile as decodeWith, join, pcap, uint } from '../../../../../libs/network/captures/src/testing/build.ts';
import osi from '../../family.ts';

export {
  ethernet,
  ipv4,
  ipv6,
  join,
  only,
  pcap,
  tcp,
  uint,
} from '../../../../../libs/network/captures/src/testing/build.ts';

const registry = createRegistry([osi]);
export const dissectors = await dissectorsOf(registry);
export const protocols = await registry.all('captureProtocols');

export const tpkt = (tpdu) => join('03 00', uint(4 + join(tpdu).length, 2), tpdu);
/** A class 0 DT of ten octets in all, numbered by its data. */
export const dt = (number) => tpkt(join('02 f0 80', uint(number, 3)));

export const decodeFile = (file, options) => decodeWith(file, { dissectors, protocols, ...options });
export const decode = (frames, { linkType, ...options } = {}) => decodeFile(pcap(frames, { linkType }), options);
