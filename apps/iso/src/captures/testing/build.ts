import osi from '@septet/apps/osi/src/family.ts';
import { createRegistry, dissectorsOf } from '@septet/registry';
import { decodeFile, ipv4, join, pcap, tcp, uint } from '../../../../../libs/network/captures/src/testing/build.ts';
import iso from '../../family.ts';

const registry = createRegistry([osi, iso]);
export const options = { dissectors: await dissectorsOf(registry), protocols: await registry.all('captureProtocols') };

/** The IP datagrams of an RFC 1006 connection, one for each TSDU. The called end sends those that begin with `<`. */
export function conversation(tsdus, { port = 5000, first = 0 } = {}) {
  const sent = [first, 0];
  return tsdus.map((tsdu) => {
    const back = tsdu.startsWith('<');
    const tpdu = join('02 f0 80', tsdu.replace('<', ''));
    const tpkt = join('03 00', uint(4 + tpdu.length, 2), tpdu);
    const ends = back ? { from: 102, to: port } : { from: port, to: 102 };
    sent[+back] += tpkt.length;
    return ipv4(tcp(sent[+back] - tpkt.length, tpkt, { ...ends, ack: sent[+!back] }), { back });
  });
}

export const decode = (frames, more = {}) => decodeFile(pcap(frames), { ...options, ...more });

export const S7 = [
  '3201 0000 0001 0026 0000 0403 120a10 01 0001 0007 84 000011 120a10 04 0002 0000 83 000080 120a10 1d 0001 0000 1d 000005',
  '<3203 0000 0001 0002 0010 0000 0403 ff03000101 00 05000000 ff0900021234',
  '3201 0000 0002 000e 0005 0501 120a10 02 0001 0000 82 000000 00040008 55',
  '<3203 0000 0002 0002 0001 0000 0501 03',
  '3201 0000 0003 0010 0000 29 0000000000 09 505f50524f4752414d',
  '<3202 0000 0003 0000 0000 d241',
  '3207 0000 0004 0008 000c 0001120411450100 ff090008 2630103032216773',
];
