import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

export const HOSTS = {
  p: '{ stack: [file, presentation, session, transport, { layer: tcp, listen: 0 }] }',
  q: '{ stack: [{ layer: transport, replicas: 2 }, { layer: tcp, listen: 0 }] }',
  r: '{ stack: [transport, { layer: tcp, listen: 0 }] }',
};

export const labOf = (hosts, name = 'lab') =>
  `name: ${name}\nhosts:\n${Object.entries(hosts)
    .map(([host, stack]) => `  ${host}: ${stack}\n`)
    .join('')}`;

export const recorded = (name) => gunzipSync(readFileSync(new URL(`${name}.gz`, import.meta.url))).toString();

/** What `septet manifests` of release 0.1.0 printed for `labOf(HOSTS)`. */
export const releasedManifests = (image) => recorded('released.yaml').replaceAll('septet:0.1.0', image);
