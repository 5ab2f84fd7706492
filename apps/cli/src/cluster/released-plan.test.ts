import { resolveTopology } from '@septet/api';
import { planIn } from '@septet/client/cluster';
import { shippedRegistry } from '@septet/families';
import { NETWORK_PLAN } from '@septet/kubernetes';
import { expect, test } from 'vitest';
import { parseAllDocuments } from 'yaml';
import { HOSTS, labOf, releasedManifests } from './testing/lab.ts';

test('the plan of a network that the first release deployed is read with the traits of its layers', async () => {
  const objects = parseAllDocuments(releasedManifests('septet:0.1.0')).map((document) => document.toJS());
  const configuration = objects.filter(({ kind, metadata }) => kind === 'ConfigMap' && metadata.name === NETWORK_PLAN);
  const traitsIn = ({ services }) => services.map(({ traits }) => traits);
  const plan = await planIn(await shippedRegistry(), undefined, configuration);
  expect(traitsIn(plan)).toEqual(traitsIn(resolveTopology(labOf(HOSTS))));
});
