import { failure, KERNEL, warning } from '../index.ts';

const none = { specialInformation: [] };
const answer = (name, ...diagnostics) => ({ name, diagnostics, ...none });
const protocol = { ...KERNEL, unstructuredFiles: true, fileManagement: true, restart: true };
const sp = { name: 'SP', grouping: false, specialConventions: [] };
const cr = { name: 'CR', clashOption: 'reject', reversibleMapping: false, ...none };

/** Messages, and their octets in the canonical form. */
export const SAMPLES = [
  ['01 02 04 00 80 80 C0', { ...sp, protocol }],
  ['01 0B 0A 01 04 41 4E 4E 41 02 02 50 57', { ...sp, authentication: { user: 'ANNA', password: 'PW' } }],
  ['03 03 04 54 45 53 54', { name: 'SL', fileName: 'TEST', ...none }],
  ['04', answer('SLR')],
  ['04 01 02 30 12', answer('SLR', failure('noSuchFile'))],
  [
    '22 03 01 41 18 01 01 1D 03 04 01 0A 1E 06 05 01 01 06 01 50',
    {
      ...{ ...cr, fileName: 'A', clashOption: 'keep' },
      attributes: {
        accessControlList: false,
        global: { structure: 'flat', dataType: 'character', maximumSize: 10 },
        record: { sizeType: 'variable', size: 80, sequence: 'byPosition', directAccess: 'none' },
        fields: [],
      },
    },
  ],
  ['23 01 02 10 1A', answer('CRR', warning('existingFileKept'))],
  ['23 01 02 30 19', answer('CRR', failure('alreadyExists'))],
  ['23 01 05 30 03 22 1E 06', answer('CRR', failure('illegalValue', { aggregate: 30, type: 6 }))],
  ['20 1A 01 60', { name: 'RA', requestedAttributes: ['global', 'record'], ...none }],
  [
    '05 07 01 01 10 01 07 11 02 01 2C',
    {
      name: 'OP',
      processingMode: 'write',
      lock: 'exclusive',
      rollback: false,
      openIdentification: 7,
      restartPosition: 300,
      ...none,
    },
  ],
  ['06 11 02 01 01', { ...answer('OPR'), restartPosition: 257 }],
  [
    '22 20 0C 0C 01 01 0D 01 43 0E 01 06 0F 01 07',
    {
      ...cr,
      attributes: { accessControlList: false, fields: [{ rank: 1, dataType: 'floating', size: 6, complement: 7 }] },
    },
  ],
  [
    '21 1C 19 38 06 37 30 30 31 30 32 3A 0C 36 39 31 32 33 31 32 33 35 39 35 39 3E 01 00',
    {
      ...answer('RAR'),
      attributes: {
        accessControlList: false,
        history: { creationDate: '1970-01-02', lastAccessDate: '2069-12-31T23:59:59Z', accesses: 0 },
        fields: [],
      },
    },
  ],
];
