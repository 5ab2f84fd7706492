import { bytes, EMPTY } from '@septet/core';
import { failed, proposing } from './pair.ts';

const connect = { subset: 'dpB', compression: true, specialConventions: [], transparentData: EMPTY };
const data = (transparent, formatted, compressed) => ({
  name: 'DTQ',
  transparentData: bytes(transparent),
  formattedData: bytes(formatted),
  compressed,
});
const everyType = {
  character: [],
  octet: [],
  bit: [],
  unsignedBinary: [],
  signedBinary: [],
  unsignedDecimal: [],
  signedDecimal: [],
  floating: [],
};

/** One of each message, with its octets. */
export const MESSAGES = [
  ['01 03 03 01 80 80 40 01 01', { name: 'CNQ', ...connect }],
  [
    '02 02 01 07 03 03 01 80 80 16 02 01 02 40 01 01',
    { name: 'CNR', ...connect, specialConventions: [bytes('01 02')], transparentData: bytes('07') },
  ],
  ['03 02 01 07', { name: 'RLQ', transparentData: bytes('07') }],
  ['04 01 04 30 03 21 40', { name: 'RLR', diagnostic: failed(3, { parameterType: 64 }), transparentData: EMPTY }],
  [
    '08 0a 09 01 01 45 02 01 01 02 01 00 0a 03 03 01 80',
    { name: 'PNQ', ...proposing({ signedDecimal: [1, 0] }, true), specialInformation: [] },
  ],
  [
    `09 ${['00', '01', '02', '40', '41', '44', '45', '43'].map((type) => `0a 03 01 01 ${type}`).join(' ')} 17 01 07`,
    { name: 'PNR', ...proposing(everyType), specialInformation: [bytes('07')] },
  ],
  ['40 07 08', data('07 08', '', false)],
  ['41 83 41', data('', '83 41', true)],
  ['42 41', data('', '41', false)],
  ['43 07 83 41', data('07', '83 41', true)],
  ['44 07 41', data('07', '41', false)],
  ['45 02 07 08 83 41', data('07 08', '83 41', true)],
  ['46 02 07 08 41', data('07 08', '41', false)],
];
