import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeMessage, failure, PARAMETER } from '../index.ts';
import { faultOfAttributes, PLAIN_FILE, TEXT_FILE } from './attributes.ts';
import { accessOf, labelOf } from './labels.ts';
import { nameIn, naming, narrow, widen } from './names.ts';
import { checkpointDue, isAhead, pacingFor } from './pacing.ts';

test.each([
  ['annual report.txt', 'annual report.txt'],
  ['café.txt', 'caf%C3%A9.txt'],
  ['a@b [1] 5% ', 'a%40b %5B1%5D 5%25%20'],
])('VFP-1 the name %j travels as %j', (name, string) => {
  expect([narrow(name), widen(string)]).toEqual([string, name]);
});

test('VFP-1 every name can be sent, and comes back the same', () => {
  const names = fc.oneof(fc.string({ unit: 'binary', maxLength: 30 }), fc.stringMatching(/^[%0-9A-F ]{0,80}$/));
  const property = fc.property(
    names,
    (name) => encodeMessage({ name: 'SL', ...naming(name) }).length > 0 && nameIn(naming(name)) === name,
  );
  fc.assert(property, { seed: 85, numRuns: 300 });
  expect(widen('100% or %FF')).toBe('100% or %FF');
});

const flat = (record, rest = {}) => ({ ...TEXT_FILE, record: { ...TEXT_FILE.record, size: 80, ...record }, ...rest });
const field = { rank: 1, dataType: 'octet', size: 4 };
const typed = (fields, rest = {}) => ({ global: { structure: 'flat', dataType: 'heterogeneous' }, fields, ...rest });
const keyed = { sizeType: 'fixed', ...accessOf('random') };

test.each([
  ['A', { ...PLAIN_FILE, record: TEXT_FILE.record }, 'conflictingValue', 'recordAttributes'],
  ['A', { ...PLAIN_FILE, key: {} }, 'conflictingValue', 'keyAttributes'],
  [
    'A',
    { fields: [], global: { structure: 'unstructured', dataType: 'heterogeneous' } },
    'conflictingValue',
    'fileDataType',
  ],
  ['A and not B', flat({ size: undefined }), 'unsetValue', 'recordSize'],
  ['A and not B', flat({ size: 0 }), 'illegalValue', 'recordSize'],
  ['A and not B', typed([field], { record: flat({}).record }), 'conflictingValue', 'recordSize'],
  ['B', flat({}, { fields: [field] }), 'conflictingValue', 'fieldAttributes'],
  ['B', typed([]), 'unsetValue', 'fieldAttributes'],
  ['B', typed([field, field]), 'duplicatedValue', 'fieldRank'],
  ['B', typed([{ ...field, rank: 2 }]), 'illegalValue', 'fieldRank'],
  ['C or D', flat({}, { key: { position: 0, length: 1 } }), 'conflictingValue', 'keyAttributes'],
  ['C or D', flat({ sequence: 'byKey' }), 'unsetValue', 'keyPosition'],
  ['C or D', flat(keyed, { key: { position: 79, length: 2 } }), 'illegalValue', 'keyLength'],
  ['C or D, and B', typed([field], { record: keyed }), 'unsetValue', 'keyFieldRank'],
  ['C or D, and B', typed([field], { record: keyed, key: { fieldRank: 2 } }), 'illegalValue', 'keyFieldRank'],
  ['E', typed([{ ...field, complement: 7 }]), 'conflictingValue', 'fieldComplement'],
  ['E', typed([{ ...field, dataType: 'floating', size: 6 }]), 'unsetValue', 'fieldComplement'],
])('VFP-6 condition %s (%#)', (_, attributes, reason, parameter) => {
  expect(faultOfAttributes(attributes)).toEqual(failure(reason, PARAMETER[parameter]));
});

test.each([
  ['sequential', 'none', 'byPosition'],
  ['relative', 'byPosition', 'byPosition'],
  ['random', 'byKey', 'byPosition'],
  ['index-sequential', 'byKey', 'byKey'],
])('VFP-35 a label says %s for direct access %s and sequence %s', (fileOrganization, directAccess, sequence) => {
  const history = { creationDate: '1982-09-01T12:00:00Z' };
  expect(
    labelOf('PAYROLL', flat({ sizeType: 'fixed', directAccess, sequence }, { accessControlList: true, history })),
  ).toEqual({
    ...{ fileIdentifier: 'PAYROLL', recordFormat: 'F', recordLength: 80, fileAccessibility: 'restricted' },
    ...{ creationDate: '1982-09-01', fileOrganization },
  });
});

test.each([1e8, 2e8, 1e10, 1e13])(
  'a Sender of %d octets is never 5%% ahead of its last confirmed checkpoint',
  (size) => {
    const pacing = pacingFor(size);
    let ahead = 0;
    for (; !isAhead(pacing); ahead += 65_528) checkpointDue(pacing, 65_528);
    expect(ahead / size).toBeLessThan(0.05);
    expect(size / pacing.interval).toBeLessThan(65_000);
  },
);
