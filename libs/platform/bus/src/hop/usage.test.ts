import { presentationService } from '@septet/primitives/presentation';
import { expect, test } from 'vitest';
import { countUsage } from './usage.ts';

const service = {
  primitives: {
    'X-CONNECT.request': { direction: 'down', role: 'open', selector: 'port' },
    'X-CONNECT.confirm': { direction: 'up', role: 'control' },
    'X-DATA.request': { direction: 'down', role: 'data', payload: 'userData' },
    'X-RECORDS.indication': { direction: 'up', role: 'data' },
  },
};
const usageAfter = (...primitives) =>
  primitives.reduce((usage, each) => countUsage(usage, service, each, () => 5), undefined);
const call = { name: 'X-CONNECT.request', calledHost: 'beta', port: 'echo' };
const data = { name: 'X-DATA.request', userData: new Uint8Array(10) };

test('a call has its peer, selector and date, and is answered by what comes back', () => {
  const usage = { peer: 'beta', selector: 'echo', outgoing: true, openedAt: 5, answered: false };
  expect(usageAfter(call)).toMatchObject(usage);
  expect(usageAfter(call, { name: 'X-CONNECT.confirm' }).answered).toBe(true);
});

test('data counts whether it is a payload or a list of records', () => {
  const records = {
    name: 'X-RECORDS.indication',
    number: 3,
    records: [{ octets: new Uint8Array(7) }, { text: 'abc' }],
  };
  expect(usageAfter(call, data, data, records)).toMatchObject({ down: 20, up: 10 });
});

test('a user that only attached gets its peer from a later primitive', () => {
  expect(usageAfter({ name: 'X-CONNECT.request' }, { name: 'X-CONNECT.confirm', host: 'e' }).host).toBe('e');
});

test('a connection whose opening was not seen has no usage, rather than a wrong one', () => {
  expect(usageAfter(data)).toBeUndefined();
});

test('the octets of a connection count formatted data as well as transparent data', () => {
  const data = { name: 'P-DATA.indication', transparentData: new Uint8Array(3), formattedData: new Uint8Array(1000) };
  expect(countUsage({ down: 0, up: 0 }, presentationService, data, () => 0)).toMatchObject({ down: 0, up: 1003 });
});
