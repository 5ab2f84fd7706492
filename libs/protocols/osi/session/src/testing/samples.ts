import { bytes } from '@septet/core';

export const CONNECT = '30 20 cd 13 13 13 15 00 00 00 00 00 00 00 04 00 04 00 00 00 00 00 00 01 00 16 00 17 00 18 00';

const data = { name: 'DT', content: 'last', enclosure: 'none', mark: 'none' };
const tokens = { data: 'initiator', synchronize: 'acceptor', endDu: 'initiator', terminate: 'initiator' };

/** One of each message, with its octets. */
export const MESSAGES = [
  ['00 00 41', { ...data, userData: bytes('41') }],
  ['00 10 41', { ...data, content: 'more', userData: bytes('41') }],
  ['00 03', { ...data, mark: 'D' }],
  ['01 00', { ...data, enclosure: 'endOfQuarantine' }],
  ['00 20 11 02 11 00', { ...data, extension: { tokens: ['synchronize', 'endDu'], markData: bytes('') } }],
  [
    '02 32 11 03 04 00 07 10 01 41',
    {
      name: 'DT',
      content: 'blocked',
      enclosure: 'giveDataToken',
      mark: 'C',
      extension: { tokens: ['terminate'], markData: bytes('07') },
      userData: bytes('10 01 41'),
    },
  ],
  ['60 10 41', { name: 'TD', content: 'more', userData: bytes('41') }],
  ['10 00 41', { name: 'EX', userData: bytes('41') }],
  ['20 20 81', { name: 'CL' }],
  ['20 20 12 02 00 05', { name: 'MC', serialNumber: 5 }],
  ['20 20 cf 50', { name: 'GT', tokens: ['synchronize', 'endDu'] }],
  ['20 20 ce a0 09', { name: 'PT', tokens: ['data', 'terminate'], userData: bytes('09') }],
  [
    '30 20 cd 12 14 13 41 00 40 00 00 01 00 02 00 24 ff ff 00 52 00 00 ff ff 40 16 01 0a 17 01 0b 18 01 0c 0d',
    {
      name: 'AC',
      subset: 'b',
      tokens: { data: 'acceptor', terminate: 'initiator' },
      quarantineSize: { toAcceptor: 128, toInitiator: 256 },
      spduSize: { toAcceptor: 36, toInitiator: 65535 },
      ssduSize: { toAcceptor: 82, toInitiator: 0 },
      serialNumber: 65535,
      blocking: { toAcceptor: false, toInitiator: true },
      initiatorAddress: bytes('0a'),
      acceptorAddress: bytes('0b'),
      identifier: bytes('0c'),
      userData: bytes('0d'),
    },
  ],
  ['30 20 cd 13 15 03 80 00 02', { name: 'RF', subset: 'c', reason: 'subsetNotSupported' }],
  ['40 20 cc 00', { name: 'FN' }],
  ['40 20 cb 80', { name: 'DN' }],
  ['40 20 82', { name: 'NF' }],
  ['40 20 19 03 80 00 06', { name: 'AB', reason: 'protocolError' }],
  ['40 20 19 01 80 07', { name: 'AB', userData: bytes('07') }],
  ['50 20 1a 05 00 05 10 00 00', { name: 'RS', type: 'restart', serialNumber: 5, tokens }],
  ['50 20 1a 05 00 05 10 00 80', { name: 'RS', type: 'abandon', serialNumber: 5, tokens }],
  ['50 20 1b 05 00 05 10 00 00', { name: 'RA', serialNumber: 5, tokens }],
  ['50 20 ca 12', { name: 'PR(MC)' }],
  ['50 20 ca 1a', { name: 'PR(RS)' }],
  ['50 20 ca 1b', { name: 'PR(RA)' }],
];
