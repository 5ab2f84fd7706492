import { bytes } from '@septet/core';
import { simple } from '../wire/data.ts';

const type = (name, kind, size = 0, components = []) => ({ name, kind, size, components });

/** Octets worked out by hand from the ASN.1 module, each with the PDU that they are. */
export const SAMPLES = [
  ['a005 020101 8200', { name: 'M-IDENTIFY.request', invokeId: 1 }],
  [
    'a10e 020101 a209 800141 810142 820143',
    { name: 'M-IDENTIFY.confirm', invokeId: 1, vendor: 'A', model: 'B', revision: 'C' },
  ],
  [
    'a012 020102 a10d a003800100 a103810144 820158',
    { name: 'M-GET-NAME-LIST.request', invokeId: 2, objectClass: 'namedVariable', scope: 'D', continueAfter: 'X' },
  ],
  [
    'a015 020103 a410 a10e a00c 300a a008 a106 1a0144 1a0156',
    { name: 'M-READ.request', invokeId: 3, variables: ['D/V'] },
  ],
  [
    'a01c 020103 a417 a115 a013 3011 a003 800156 a50a a008 810107 3003 810166',
    { name: 'M-READ.request', invokeId: 3, variables: ['V(7)$f'] },
  ],
  [
    'a122 020103 a41d a11b 80010a a216 8705083f64262b 8403030000 91086b2e0a2580000080',
    {
      name: 'M-READ.confirm',
      invokeId: 3,
      variables: [],
      results: [
        { failure: 'object-non-existent' },
        {
          data: {
            kind: 'structure',
            value: '',
            items: [
              simple('float32', '0.8912074'),
              simple('bitString', '0000000000000'),
              { ...simple('utcTime', '2026-12-25T06:16:05.500Z'), timeQuality: 128 },
            ],
          },
        },
      ],
    },
  ],
  [
    'a020 020104 a51b a103 82014c a014 85088000000000000000 8c06 00000001 0001 9000',
    {
      name: 'M-WRITE.request',
      invokeId: 4,
      variables: [],
      list: '@L',
      values: [
        simple('integer', '-9223372036854775808'),
        simple('binaryTime', '1984-01-02T00:00:00.001Z'),
        simple('mmsString', ''),
      ],
    },
  ],
  [
    'a10a 020104 a505 8100 800103',
    { name: 'M-WRITE.confirm', invokeId: 4, variables: [], results: [{}, { failure: 'object-access-denied' }] },
  ],
  [
    'a11d 020105 a618 800100 a213 a211 a10f 300d 800166 a108 a706 020120 020108',
    {
      name: 'M-GET-VARIABLE-ACCESS-ATTRIBUTES.confirm',
      invokeId: 5,
      deletable: false,
      type: type('', 'structure', 0, [type('f', 'float32')]),
    },
  ],
  ['a00e 020106 bf4808 a003190161 810100', { name: 'M-FILE-OPEN.request', invokeId: 6, path: 'a', position: 0 }],
  [
    'a116 020107 bf4d10 a00e 300c 300a a003190161 a103800105',
    { name: 'M-FILE-DIRECTORY.confirm', invokeId: 7, files: [{ path: 'a', size: 5 }], moreFollows: false },
  ],
  [
    'a20a 800108 a205 a003 8b0107',
    { name: 'M-ERROR.indication', invokeId: 8, errorClass: 'file', code: 'file-non-existent' },
  ],
  [
    'a406 800109 810101',
    { name: 'M-REJECT.indication', invokeId: 9, pduType: 'confirmed-requestPDU', code: 'unrecognized-service' },
  ],
  [
    'a30e a00c a105 8003525054 a003 830101',
    {
      name: 'M-INFORMATION-REPORT.indication',
      variables: [],
      list: 'RPT',
      results: [{ data: simple('boolean', true) }],
    },
  ],
  [
    'a826 800300fde8 810105 820105 83010a a416 800101 810305f100 820c03 0800000000000000000010',
    {
      name: 'initiate-Request',
      ...{ pduSize: 65000, outstandingCalling: 5, outstandingCalled: 5, nesting: 10, version: 1 },
      parameters: Array.from('11110001000', (bit) => bit === '1'),
      services: ['read', 'conclude'],
    },
  ],
  ['8b00', { name: 'conclude-Request' }],
].map(([hex, pdu]) => ({ octets: bytes(hex), pdu }));
