import { ethernet, ipv4, join, uint } from './build.ts';

const udp = (port, ...parts) => {
  const data = join(...parts);
  return ipv4(join('c350', uint(port, 2), uint(8 + data.length, 2), '0000', data), { protocol: 17 });
};
const gre = (...parts) => ipv4(join(...parts), { protocol: 47 });
const little = (value, length) => uint(value, length).reverse();
const SNAP = 'aaaa03 000000 0800';

/**
 * An IPv4 datagram in each wrapping: its name, link type and frame. tshark 4.0 reads all of them by itself, except those
 * whose name ends with an asterisk.
 */
export function wrappings(ip) {
  const frame = ethernet('0800', ip);
  const tagged = (tag) => [1, ethernet(tag, '0800', ip)];
  const bridged = (header) => [1, ethernet(header, frame)];
  const wifi = join('8801 0000', '020000000002 020000000001 020000000002', '0000 0000', SNAP, ip);
  const padding = '00'.repeat(-ip.length & 3);
  return Object.entries({
    'Cisco time stamp': tagged('8988 000000000001'),
    'Cisco metadata': tagged('8909 0101 0001 0005'),
    'VN-Tag': tagged('8926 00000000'),
    'port extension': tagged('893f 000000010000'),
    'frame replication': tagged('f1c1 00000001'),
    'old provider VLAN*': tagged('9200 0001 8100 0002'),
    'Arista time stamp': tagged('d28b 0001 0010 0000000100000002'),
    'Arista short time stamp': tagged('d28b 0001 0020 000100000002'),
    'Marvell tag*': tagged('dada 0000 40000000'),
    'MACsec without encryption*': tagged('88e5 20 00 00000001 0200000000010001'),
    'backbone bridging': bridged('88e7 00000001'),
    'FabricPath*': bridged('8903 0060'),
    TRILL: bridged('22f3 003f 0001 0002'),
    'pseudowire*': bridged('8847 000101ff 00000000'),
    'service header': bridged('894f 0fc2 0203 000001ff'),
    ISL: [
      1,
      join('01000c0000 00 020000000009', uint(frame.length + 16, 2), 'aaaa03 00000c 0002 0000 0000', frame, '00000000'),
    ],
    TZSP: [101, udp(37_008, '01 00 0001 00 0a01c8 01', frame)],
    VXLAN: [101, udp(4789, '08000000 00000100', frame)],
    'VXLAN of Linux*': [101, udp(8472, '08000000 00000100', frame)],
    'VXLAN-GPE': [101, udp(4790, '0c000001 00000100', ip)],
    Geneve: [101, udp(6081, '01006558 00000100 ffff0100', frame)],
    GTP: [101, udp(2152, '34ff', uint(ip.length + 8, 2), '00000001 0000 00 85 01 1001 00', ip)],
    L2TP: [101, udp(1701, '0002 0001 0001 ff03 0021', ip)],
    'GRE in UDP': [101, udp(4754, '0000 6558', frame)],
    'MPLS in UDP': [101, udp(6635, '000101ff', ip)],
    'HP mirroring*': [101, udp(7932, '00'.repeat(12), frame)],
    'Juniper mirroring': [101, udp(30_030, '00'.repeat(8), ip)],
    'ERSPAN III with a subheader': [101, gre('1000 22eb 00000001 20000001 00000000 0000 0001 0c00000000000000', frame)],
    PPTP: [101, gre('3081 880b', uint(ip.length + 2, 2), '0001 00000001 00000001 0021', ip)],
    EtherIP: [101, ipv4(join('3000', frame), { protocol: 97 })],
    'authentication header': [101, ipv4(join('0404 0000 00000001 00000001', '00'.repeat(12), ip), { protocol: 51 })],
    NFLOG: [239, join('02000001 0800 0100 08000100', little(4 + ip.length, 2), '0900', ip, padding)],
    'NFLOG of a big-endian host*': [
      239,
      join('02000001 0005 000a 00000000', uint(4 + ip.length, 2), '0009', ip, padding),
    ],
    'packet filter log': [117, join('3d02', '00'.repeat(62), ip)],
    'IPsec interface': [109, join('02000000 00000001 00000000', ip)],
    pktap: [258, join(little(108, 4), '01000000 01000000', '00'.repeat(96), frame)],
    PPI: [192, join('0000 0800 01000000', frame)],
    'netANALYZER*': [240, join('00 04', little(frame.length, 2), frame)],
    Juniper: [178, join('4d4743 80 0003 03010e', frame)],
    'Broadcom switch*': [281, ethernet('00000000 0800', ip)],
    'Wi-Fi': [127, join('0000 0800 00000000', wifi)],
    ATM: [100, join(SNAP, ip)],
  }).map(([name, [linkType, octets]]) => [name, linkType, octets]);
}
