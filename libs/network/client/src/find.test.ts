import { serviceId, type NetworkPlan } from '@septet/topology';
import { expect, test } from 'vitest';
import { findService, findServices } from './find.ts';

const services = [
  { host: 'p', name: 'upper', layer: 'upper' },
  { host: 'p', name: 'left', layer: 'lower' },
  { host: 'p', name: 'right', layer: 'lower' },
  { host: 'q', name: 'lower', layer: 'lower' },
  { host: 'r', name: 'other', layer: 'other' },
  { host: 'wire', name: 'line', layer: 'line' },
];
const hosts = ['p', 'q', 'r'].map((name) => ({ name }));
const plan = { name: 'lab', hosts, services, media: [{ name: 'wire', layer: 'line' }] } as unknown as NetworkPlan;

test.each([
  ['P/Right', 'p/right'],
  ['wire', 'wire/line'],
  [{ layer: 'lower' }, 'p/left'],
  [{ layer: 'lower', host: 'Q' }, 'q/lower'],
  [{ layer: 'lower', host: 'p' }, 'p/left'],
  [{ layer: 'lower', host: 'p/right', unique: true }, 'p/right'],
  [{ layer: ['upper', 'other'], host: 'r' }, 'r/other'],
])('%j finds %s', (wanted, id) => {
  expect(serviceId(findService(plan, wanted))).toBe(id);
});

test('without a host, all the services of the layer are found', () => {
  expect(findServices(plan, { layer: 'lower', unique: true }).map(serviceId)).toEqual(['p/left', 'p/right', 'q/lower']);
});

test.each([
  ['p/uper', 'The network lab has no service "p/uper".'],
  [{ layer: 'lower', host: 's' }, 'The network lab has no host "s".'],
  [{ layer: 'top' }, 'The network lab has no top layer.\n"septet examples" lists other networks.'],
  [{ layer: 'top', example: 'tall' }, 'Start one that has: "septet up tall".'],
  [{ layer: 'lower', host: 'R' }, 'The host r has no lower layer.\nName one of: p/left, p/right, q.'],
  [{ layer: 'lower', host: 'p/upper' }, 'p/upper is no lower layer.'],
  [{ layer: 'lower', host: 'p', unique: true }, '"p" could mean several services.\nName one of: p/left, p/right.'],
])('%j is refused, with what there is instead', (wanted, message) => {
  expect(() => findService(plan, wanted)).toThrow(message);
});
