import { resolveTopology } from '@septet/api';
import { idOf } from '@septet/client/cluster';
import { networkObjects } from '@septet/kubernetes';
import { expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { Inventory } from './inventory.ts';
import { HOSTS, labOf, releasedManifests } from './testing/lab.ts';

const released = parseAllDocuments(releasedManifests('septet:1')).map((document) => document.toJS());
const objectsOf = (hosts, name) => networkObjects(resolveTopology(labOf(hosts, name)), 'septet:2');
const current = objectsOf(HOSTS, 'lab');
const object = (kind, name, more = {}, metadata = {}) => ({
  apiVersion: 'v1',
  kind,
  metadata: { name, ...metadata },
  ...more,
});
const ids = (objects) => objects.map(idOf).sort();
const CLAIM = 'PersistentVolumeClaim/p-data';

const strangers = [
  object('ConfigMap', 'r-notes', { data: { a: 'b' } }),
  object('Deployment', 'web', { spec: { template: {} } }, { labels: { 'app.kubernetes.io/part-of': 'septet' } }),
  object('HorizontalPodAutoscaler', 'r-tcp', { spec: { scaleTargetRef: { name: 'r-tcp' }, maxReplicas: 3 } }),
  object('Service', 'r-transport', { spec: { selector: { 'app.kubernetes.io/name': 'r-transport' } } }),
  object('PersistentVolumeClaim', 'backups'),
  object('ConfigMap', 'r-session', { data: { 'plan.yaml': 'version: 1\nnetwork: lab\n' } }),
  object('Deployment', 'r-session', { spec: { template: { metadata: {} } } }),
];

test.each([
  ['release 0.1.0, which labelled nothing', released],
  ['this release', current],
])("a network has every object that %s wrote, and none of an operator's own", (_release, objects) => {
  const inventory = new Inventory([...strangers, ...objects], 'other');
  expect(inventory.networks).toEqual(['lab']);
  expect(ids(inventory.of('lab'))).toEqual(ids(objects).filter((id) => id !== CLAIM));
  expect(ids(inventory.claimsOf('lab'))).toEqual([CLAIM]);
  expect(() => inventory.checkRoomFor('lab', current, 'here')).not.toThrow();
  expect(() => inventory.checkRoomFor('plant', objectsOf(HOSTS, 'plant'), 'here')).toThrow(
    'here holds the network lab',
  );
});

test("a stranger's object is not overwritten, but a claim that was made beforehand is used", () => {
  const check = (existing) => () => new Inventory([existing], 'lab').checkRoomFor('lab', current, 'here');
  expect(check(object('Service', 'q-tcp'))).toThrow("Service/q-tcp in the namespace here is not Septet's");
  expect(check(object('PersistentVolumeClaim', 'p-data'))).not.toThrow();
});

test("one network's kept volume is not given to another", () => {
  const claim = current.find((each) => idOf(each) === CLAIM);
  const kept = object(claim.kind, 'p-data', {}, { labels: { ...claim.metadata.labels, 'septet/network': 'plant' } });
  const inventory = new Inventory([kept], 'lab');
  expect([inventory.networks, inventory.claimsOf('lab')]).toEqual([[], []]);
  expect(() => inventory.checkRoomFor('lab', current, 'here')).toThrow('holds data of the network plant');
});

test('what an interrupted removal left, without its plans, is still found', () => {
  const left = current.filter(({ kind }) => kind === 'Deployment');
  expect(ids(new Inventory(left, 'lab').of('lab'))).toEqual(ids(left));
});
