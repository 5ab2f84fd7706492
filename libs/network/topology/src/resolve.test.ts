import { expect, test } from 'vitest';
import { describeOptions, simulate } from './index.ts';
import { GRAPH, LAB, layers, resolve } from './testing/layers.ts';

const service = (plan, id) => plan.services.find(({ host, name }) => `${host}/${name}` === id);
const withTransport = (options) => LAB.replace('replicas: 2', options.join('\n        '));

test('each layer stands on the next, and neighbours share an access point', () => {
  expect(service(resolve(LAB), 'alpha/transport')).toMatchObject({
    network: 'lab',
    replicas: 2,
    over: ['alpha/link'],
    config: { class: 4, index: 0, peers: ['alpha', 'beta'] },
    ports: [
      { name: 'upper', side: 'upper', service: 'transport', accessPoint: 'alpha.transport' },
      { name: 'lower', side: 'lower', service: 'datagram', accessPoint: 'alpha.link' },
    ],
  });
});

test('a medium has one port for each station', () => {
  const plan = resolve(LAB);
  expect(plan.media).toEqual([{ name: 'lan', kind: 'medium', layer: 'medium', stations: ['alpha/link', 'beta/link'] }]);
  expect(service(plan, 'lan/medium').ports.map(({ name, accessPoint }) => [name, accessPoint])).toEqual([
    ['alpha-link', 'lan.alpha-link'],
    ['beta-link', 'lan.beta-link'],
  ]);
  expect(service(plan, 'beta/link').ports[1].accessPoint).toBe('lan.beta-link');
});

test('a port is vacant unless a user takes all selectors', () => {
  const vacancy = (plan) => ['alpha', 'beta'].map((host) => service(plan, `${host}/transport`).ports[0].vacant);
  expect(vacancy(resolve(LAB))).toEqual([undefined, true]);
  const selective = resolve(LAB.replace('- app', '- { layer: app, tsap: 007 }'));
  expect(vacancy(selective)).toEqual([true, true]);
  expect(service(selective, 'alpha/app').ports[0].selectors).toEqual(['007']);
});

test('a switch has a port for each link, and a link may be named after its line', () => {
  const plan = resolve(GRAPH);
  expect(service(plan, 'a/switch').ports.map(({ name }) => name)).toEqual(['upper', 'ab', 'ac']);
  expect(service(plan, 'a/ab').over).toEqual(['ab']);
});

test('an instance changes the name in subjects only', () => {
  const plan = resolve(LAB, { instance: '1f' });
  expect([plan.name, plan.network, plan.services[0].network]).toEqual(['lab', 'lab-1f', 'lab-1f']);
});

test('a network without a name takes a safe one from its file', () => {
  const names = ['C:\\Réseau n°2.yml', '../7.yaml'].map((file) => resolve(LAB, { file }).name);
  expect(names).toEqual(['reseau-n-2', 'network']);
});

test.each([
  ['a BOM and CRLF', Buffer.from(`\ufeff${LAB.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${LAB}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(LAB, 'utf16le').swap16()],
  ['a Latin-1 comment', Buffer.from(`# réseau\n${LAB}`, 'latin1')],
  ['no-break spaces', LAB.replace(/(?<=^ *|[:-]) /gm, '\u00a0')],
  ['a code fence', `\`\`\`yaml\n${LAB}\`\`\`\n`],
  ['capitals', LAB.toUpperCase()],
  ['blank lines and trailing tabs', LAB.replaceAll('\n', '\t\n\n')],
  ['a percentage', LAB.replace('0.05', '5%')],
  ['a quoted number', LAB.replace('0.05', '"0.05"')],
  ['a merged anchor', `x-lossy: &lossy { loss: 0.05 }\n${LAB.replace('loss: 0.05', '<<: *lossy')}`],
])('a topology with %s reads like a clean one', (_form, source) => {
  expect(resolve(source)).toEqual(resolve(LAB));
});

test('options are read however their keys and words are spelled', () => {
  const plan = resolve(withTransport(['max-tpdu-size: 512', 'Format: Extended', 'checksum: no', 'class: "4"']));
  const config = { maxTpduSize: 512, format: 'extended', checksum: false, class: 4 };
  expect(service(plan, 'alpha/transport').config).toMatchObject(config);
});

test('the reference of a layer comes from its schema', () => {
  expect(describeOptions(layers[1]).map(({ name, type }) => `${name}: ${type}`)).toEqual([
    'class: 0 | 4',
    'maxTpduSize: integer from 128 to 8192',
    'format: normal | extended',
    'checksum: true | false',
    'routes: list of map',
    'routes[].to: text',
  ]);
});

test('simulated machines have the ports of their plans, and their drivers', () => {
  const probed = layers.map((layer) => ({
    ...layer,
    machine: { ...layer.machine, create: (out) => out.ports.map(({ name }) => name) },
  }));
  const activated = [];
  const drivers = { link: ({ host }) => ({ activate: () => activated.push(host) }) };
  const plan = resolve(GRAPH);
  const { sim, nodes } = simulate(plan, { layers: probed, drivers });
  sim.settle();
  for (const { host, name, ports } of plan.services) {
    const node = nodes.get(name === 'line' ? host : `${host}/${name}`);
    expect(node.states).toEqual([ports.map((port) => port.name)]);
  }
  expect(activated).toEqual(['a', 'a', 'b', 'c']);
});

test('a simulation leaves out what it is told to, and what stands on sockets', () => {
  const plan = resolve(LAB.replace('[transport, { layer: link, over: lan }]', '[transport, tcp]'));
  const { nodes } = simulate(plan, { layers, without: ['app'] });
  expect([...nodes.keys()]).toEqual(['lan', 'alpha/link', 'alpha/transport']);
});
