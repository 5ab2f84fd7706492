import { bytes, EMPTY } from '@septet/core';

const connect = { credit: 1, protocolClass: 4, extended: false, noFlowControl: false, checksum: true, userData: EMPTY };
const normal = { destination: 2, format: 'normal', checksum: false };
const extended = { destination: 0x1234, format: 'extended', number: 0x7f010203, checksum: false };
const hi = { endOfTsdu: true, userData: bytes('48 69') };

/** TPDUs worked out by hand from clause 13. */
export const VECTORS = [
  ['0a e1 00 00 00 01 40 c3 02 55 b7', { ...connect, name: 'CR', destination: 0, source: 1 }],
  ['0a d1 00 01 00 02 40 c3 02 d9 41', { ...connect, name: 'CC', destination: 1, source: 2 }],
  ['08 61 00 02 00 c3 02 bc 12', { ...normal, name: 'AK', number: 0, credit: 1, checksum: true }],
  ['08 f0 00 02 80 c3 02 e8 24 48 69', { ...normal, ...hi, name: 'DT', number: 0, checksum: true }],
  ['04 6f 00 01 01', { ...normal, name: 'AK', destination: 1, number: 1, credit: 15 }],
  [
    '46 e3 00 00 00 09 32 c0 01 0b c1 01 aa c2 02 bb cc c4 01 01 c5 01 55 c6 01 0d c7 02 20 10 85 02 00 c8 ' +
      '89 0c 00 00 04 00 00 03 00 00 02 01 00 00 86 03 09 06 0a 87 02 00 05 88 08 00 01 00 02 00 03 01 00 8b 02 00 1e 77',
    {
      ...connect,
      name: 'CR',
      destination: 0,
      source: 9,
      credit: 3,
      protocolClass: 3,
      extended: true,
      checksum: false,
      tpduSize: 2048,
      callingTsap: bytes('aa'),
      calledTsap: bytes('bb cc'),
      version: 1,
      security: bytes('55'),
      additionalOptions: 0x0d,
      alternatives: [2, 1],
      acknowledgeTime: 200,
      throughput: [4, 3, 2, 65_536],
      residualErrorRate: [9, 6, 10],
      priority: 5,
      transitDelay: [1, 2, 3, 256],
      reassignmentTime: 30,
      userData: bytes('77'),
    },
  ],
  [
    '09 d0 00 01 00 02 21 01 01 ee',
    {
      ...connect,
      name: 'CC',
      destination: 1,
      source: 2,
      credit: 0,
      protocolClass: 2,
      noFlowControl: true,
      checksum: false,
      implementation: bytes('ee'),
    },
  ],
  [
    '09 80 00 02 00 01 80 e0 01 80 48',
    {
      name: 'DR',
      destination: 2,
      source: 1,
      reason: 128,
      additionalInformation: bytes('80'),
      checksum: false,
      userData: bytes('48'),
    },
  ],
  ['05 c0 00 01 00 02', { name: 'DC', destination: 1, source: 2, checksum: false }],
  ['02 f0 85 48 69', { ...normal, ...hi, name: 'DT', destination: 0, format: 'short', number: 5 }],
  ['04 f0 00 02 7f 48 69', { ...normal, ...hi, name: 'DT', number: 127, endOfTsdu: false }],
  ['07 f0 12 34 ff 01 02 03 48 69', { ...extended, ...hi, name: 'DT' }],
  ['02 10 80 48 69', { ...normal, ...hi, name: 'ED', destination: 0, format: 'short', number: 0 }],
  ['04 10 00 02 83 48 69', { ...normal, ...hi, name: 'ED', number: 3 }],
  ['07 10 12 34 ff 01 02 03 48 69', { ...extended, ...hi, name: 'ED' }],
  [
    '17 60 12 34 7f 01 02 03 01 00 8a 02 00 02 8c 08 00 00 00 05 00 01 00 0f',
    {
      ...extended,
      name: 'AK',
      credit: 256,
      subsequence: 2,
      confirmation: { lowerEdge: 5, subsequence: 1, credit: 15 },
    },
  ],
  ['04 20 00 02 03', { ...normal, name: 'EA', number: 3 }],
  ['07 20 12 34 7f 01 02 03', { ...extended, name: 'EA' }],
  ['04 57 00 02 09', { ...normal, name: 'RJ', number: 9, credit: 7 }],
  ['09 50 12 34 7f 01 02 03 ff ff', { ...extended, name: 'RJ', credit: 65_535 }],
  [
    '08 70 00 01 02 c1 02 02 30',
    { name: 'ER', destination: 1, cause: 2, invalidTpdu: bytes('02 30'), checksum: false },
  ],
];
