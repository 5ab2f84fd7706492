import { bytes } from '@septet/core';
import { parametersOf } from './pair.ts';

const failed = { severity: 'failure', reason: 4, parameterTypes: bytes('43 01') };

/** Messages and their octets. */
export const MESSAGES = [
  ['01 03 07 02 80 80 01 01 00 50', { name: 'CNQ', fixed: { subsets: ['a'], profile: { number: 1, r1: 80 } } }],
  [
    '01 03 0a 02 80 24 01 04 20 50 18 01 2c',
    { name: 'CNQ', fixed: { subsets: ['c'], profile: { number: 4, r1: 80, r2: 24, r3: 300 } } },
  ],
  [
    '01 03 04 02 80 02 01 05 0a 03 08 00 00 94 00 02 08 50 18',
    {
      name: 'CNQ',
      fixed: { subsets: [] },
      initial: { subsets: ['a', 'd'], profile: { number: 2, r1: 80, r2: 24, r3: 1 } },
    },
  ],
  ['03 02 02 4f 4b', { name: 'RLQ', transparentData: bytes('4f 4b') }],
  ['09 01 05 30 04 22 43 01', { name: 'PNR', diagnostic: failed }],
  ['19 11 0a 43 08 20 06 01 01 28 01 01 84', { name: 'NOQ', parameters: parametersOf({ '21.1': [[40, 132]] }) }],
  ['19 11 0a 43 08 1f 06 01 01 50 01 01 00', { name: 'NOQ', parameters: parametersOf({ '21.1': [80, 'unbounded'] }) }],
  [
    '1a 11 0b 44 09 02 01 02 03 01 00 05 01 01',
    { name: 'NAQ', parameters: parametersOf({ '22.2': 1, '22.3': 'any', '22.5': 0 }) },
  ],
  [
    '08 0a 15 10 04 43 02 01 00 47 0a 01 01 4b 02 01 f0 03 02 01 08 17 01 07',
    {
      name: 'PNQ',
      ids: ['21.1'],
      parameters: parametersOf({ '60.2/K': 'yes', '60.3/K': 'yes', '60.4/K': 'C8' }),
      specialInformation: bytes('07'),
    },
  ],
  [
    '19 11 13 48 11 01 06 01 01 54 02 01 80 06 03 72 65 64 09 02 03 4b',
    { name: 'NOQ', parameters: parametersOf({ '71.1/T': 'off', '76/T': 'red', '79/T': 'signal:K' }) },
  ],
  [
    '19 11 0e 46 0c 01 01 02 1f 07 02 00 02 03 03 01 03',
    { name: 'NOQ', parameters: parametersOf({ '31.1': 2, '31.1.1.1/2': 3 }) },
  ],
  ['0a 09 01 02 0f 01 01', { name: 'CEQ', destination: 'transfer', action: 'switch' }],
  ['42 48 49 0d 0a', { name: 'NDQ', elements: bytes('48 49 0d 0a') }],
  ['44 3b 03 54 54 59 3a 01 c0', { name: 'FCQ', writes: [{ area: 'TTY', information: bytes('c0') }] }],
];
