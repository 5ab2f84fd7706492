import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { layers, resolveTopology, simulate } from '@septet/api';
import { EMPTY } from '@septet/core';
import { transportService } from '@septet/primitives/transport';
import { installation } from '@septet/registry';
import { formatWarning } from '@septet/topology';
import { expect, test } from 'vitest';
import { z } from 'zod';

const example = (name) => readFileSync(join(installation.examples, `${name}.yaml`), 'utf8');
const warningsOf = (source, options) =>
  (resolveTopology(source, { file: 'lab.yaml', ...options }).warnings ?? []).map(formatWarning);

/** One layer a line, from line 4. */
function pair(alpha, beta = alpha, rest = 'lines: { wire: {} }') {
  const stack = (entries) => entries.map((entry) => `      - ${entry}\n`).join('');
  return `hosts:\n  alpha:\n    stack:\n${stack(alpha)}  beta:\n    stack:\n${stack(beta)}${rest}\n`;
}
const X25 = ['x25', '{ layer: lapb, over: wire }'];
const LAN = ['clnp', '{ layer: link, over: lan }'];
const ONE_LAN = 'media: { lan: {} }';
const CIRCUIT = ['t70-network', '{ layer: x75, over: pbx }'];
const PBX = 'media: { pbx: { layer: exchange } }';
const TWO_LANS = pair(
  ['transport', ...LAN],
  ['transport', 'clnp', '{ layer: link, over: other }'],
  'media: { lan: {}, other: {} }',
);
const both = (stack, rest) => pair(stack, stack, rest);

test.each(readdirSync(installation.examples))('%s has no warning', (file) => {
  expect(warningsOf(example(file.replace('.yaml', '')))).toEqual([]);
});

test('a warning has the file, the line, the cause and the remedy', () => {
  expect(warningsOf(pair(['session', '{ layer: transport, class: 0 }', ...X25]))[0]).toBe(
    'lab.yaml:4: warning: host "alpha": session: its calls will fail. It needs expedited data from transport (line 5), but class 0 has none.\n' +
      'Give the transport layer "class: 1" or higher.',
  );
  expect(warningsOf(TWO_LANS)).toEqual([
    'lab.yaml:9: warning: host "beta": transport: it cannot reach host "alpha".\n' +
      'Their link is over other here, and over lan on "alpha". Put them on one network, or add a host that is on both and forwards.',
  ]);
});

test.each([
  [
    'LAPB on a LAN',
    both(X25, 'media: { wire: {} }'),
    /:5: .*never come up.*from wire \(line 10\).*\nDeclare it under "lines"/,
  ],
  ['RPCNET on a LAN', example('rpcnet').replace('lines:', 'media:'), /link will never come up/],
  ['a Line Processor on a LAN', example('line-processor').replace('lines:', 'media:'), /characters will not arrive/],
  ['TCP on which nobody listens', both(['transport', 'tcp'], ''), /none of them listens/],
  ['session over T.70', pair(['session', 't70', ...X25]), /:4: .*T.70 has none/],
  [
    'session where only class 0 is accepted',
    pair(['session', '{ layer: transport, accept: [0] }', ...X25]),
    /accepts only class 0/,
  ],
  [
    'presentation without subset C',
    pair(['presentation', '{ layer: session, subsets: [A] }', 'transport', ...X25]),
    /needs subset C/,
  ],
  [
    'a virtual terminal without subset E',
    pair(['virtual-terminal', '{ layer: session, subsets: [C] }', 'transport', ...X25]),
    /needs subset E/,
  ],
  [
    'session TSAPs that differ',
    pair(['session', 'transport', ...X25], ['{ layer: session, tsap: x }', 'transport', ...X25]),
    /:10: .*"tsap" is "x", and there it is "session"/,
  ],
  [
    'socket TSAPs that differ',
    pair(['ncp', 'transport', ...X25], ['{ layer: ncp, tsap: x }', 'transport', ...X25]),
    /"tsap" is "x"/,
  ],
  [
    'a class that the peer never accepts',
    pair(['transport', ...X25], ['{ layer: transport, accept: [4] }', ...X25]),
    /:4: .*takes only class 4/,
  ],
  ['class 2 towards T.70', pair(['transport', ...X25], ['t70', ...X25]), /takes only class 0/],
  [
    'an option of class 1 over CLNP',
    both(['{ layer: transport, receiptConfirmation: true }', ...LAN], ONE_LAN),
    /never uses class 1/,
  ],
  ['splitting in class 2', pair(['{ layer: transport, splitting: 2 }', ...X25]), /"splitting" has no effect/],
  [
    "receipt confirmation over T.70's network layer",
    both(['{ layer: transport, class: 1, receiptConfirmation: true }', ...CIRCUIT], PBX),
    /needs receipt confirmation/,
  ],
  [
    'TPDUs longer than a block',
    both(['{ layer: transport, tpduSize: 4096 }', ...CIRCUIT], PBX),
    /a block carries 2048/,
  ],
  ['blocks longer than an NSDU', pair(['t70', '{ layer: x25, maxNsdu: 512 }', X25[1]]), /Raise its "maxNsdu"/],
  [
    'TPDUs longer than an unsegmented PDU',
    both(['transport', '{ layer: clnp, subset: non-segmenting }', LAN[1]], ONE_LAN),
    /8192 octets.*carries 1466/,
  ],
  [
    'a lifetime that the router uses up',
    example('osi-internet').replace('- clnp', '- { layer: clnp, lifetime: 0.5 }'),
    /expire on the way to host "beta"/,
  ],
  [
    'a router that does not forward',
    example('osi-internet').replace('maxPduSize: 1024', 'forward: false'),
    /"beta": file: it cannot reach host "alpha"/,
  ],
  [
    'a switch that leaves out a line',
    example('osi-x25').replace('over: [alpha-line, beta-line]', 'over: [alpha-line]'),
    /"beta": file: it cannot reach host "alpha"/,
  ],
  [
    'a LAN and X.25 without a router',
    example('osi-lan-x25').replace('over: [link, sndcf]', 'over: link'),
    /clnp is over sndcf here, and over link on "alpha"/,
  ],
  [
    'CLNP at one end of an X.25 line',
    pair(['transport', 'clnp', 'sndcf', ...X25], ['transport', ...X25]),
    /Their stacks differ/,
  ],
  ['two protocols on one line', pair(['{ layer: link, over: wire }'], [X25[1]]), /other end of line "wire" is link/],
  [
    'two network layers on one exchange',
    pair(['t70', ...CIRCUIT], ['t70', 'x25', CIRCUIT[1]], PBX),
    /cannot reach host "alpha"/,
  ],
  [
    'a relay whose way out does not lead to its host',
    example('rfc1006-relay').replace(
      /- transport\n +- clnp\n +- \{ layer: link, over: lan \}\n\nmedia:/,
      '- transport\n      - clnp\n      - { layer: link, over: far }\n\nmedia:\n  far: {}',
    ),
    /transport cannot reach host "beta"/,
  ],
  [
    'RPCNET in two parts',
    example('rpcnet')
      .replace('[a-d, c-d, d-e]', '[d-e]')
      .replace('[b-c, c-d, c-e]', '[b-c]')
      .replace('[a-b, a-d]', '[a-b]')
      .replace('[c-e, d-e]', '[d-e]')
      .replace(/^ {2}(a-d|c-d|c-e): \{\}\n/gm, ''),
    /"d": .*cannot reach hosts "a", "b", "c"/,
  ],
  [
    'RPCNET software levels that differ',
    example('rpcnet').replace('[c-e, d-e]', '[c-e, d-e], softwareLevel: 2'),
    /"e": link: it cannot work with host "c"/,
  ],
  [
    'a Line Processor without its computer',
    both(['{ layer: line-processor, over: wire }']),
    /works with the layer line-processor-host/,
  ],
  [
    'a user of the On-Line System without its server',
    example('ucsb-ols').replace(/- ols\b(?!-)/, '- ols-user'),
    /works with the layer ols, and/,
  ],
  ['a pager at another speed', example('pocsag').replace('[1234567]', '[1234567], baud: 512'), /hears no page/],
  [
    'a channel that nothing writes',
    example('aes18').replace('over: feed, output: feed', 'over: feed, input: feed'),
    /nothing writes to its input "feed"/,
  ],
])('it warns of %s', (_name, topology, expected) => {
  expect(warningsOf(topology)).toContainEqual(expect.stringMatching(expected));
});

test.each([
  ['session over class 0 on TCP', both(['session', 'transport', '{ layer: tcp, listen: 0 }'], '')],
  ['class 0 between T.70 and ECMA-72', pair(['{ layer: transport, alternatives: [0] }', ...X25], ['t70', ...X25])],
  [
    'the options of class 1 over X.25',
    pair(['{ layer: transport, class: 1, receiptConfirmation: true, networkExpedited: true }', ...X25]),
  ],
  ['a host with fewer layers', pair(['session', 'transport', ...X25], ['transport', ...X25])],
  [
    'small TPDUs on the inactive subset',
    both(['{ layer: transport, tpduSize: 1024 }', '{ layer: clnp, subset: inactive }', LAN[1]], ONE_LAN),
  ],
])('it does not warn of %s', (_name, topology) => {
  expect(warningsOf(topology)).toEqual([]);
});

test("a plug-in's needs are checked through a transparent layer, and an essential one refuses the topology", () => {
  const layer = (name, more) => ({
    name,
    summary: name,
    needs: [{ services: [transportService] }],
    options: z.strictObject({}),
    configure: () => ({}),
    ...more,
  });
  const urgent = (essential) =>
    layer('urgent', { requires: () => [{ feature: 'expedited data', otherwise: 'no alarm gets through', essential }] });
  const topology = pair(['urgent', 'filter', 't70', ...X25]);
  const among = (essential) => ({
    layers: [...layers, urgent(essential), layer('filter', { offers: transportService })],
  });
  expect(warningsOf(topology, among(false))[0]).toMatch(
    /urgent: no alarm gets through. It needs expedited data from t70 \(line 6\)/,
  );
  expect(() => warningsOf(topology, among(true))).toThrow(/^lab.yaml:4: host "alpha": urgent: no alarm/);
});

test('a call to a host without a route is refused at once, and says why', () => {
  const { sim } = simulate(resolveTopology(TWO_LANS));
  const addresses = { calledAddress: 'beta', callingAddress: '', calledTsap: EMPTY, callingTsap: EMPTY };
  const call = sim
    .user('alpha/transport')
    .connect({ name: 'T-CONNECT.request', ...addresses, expedited: false, userData: EMPTY });
  expect(call.received).toMatchObject([
    { name: 'T-DISCONNECT.indication', explanation: expect.stringMatching(/^No route/) },
  ]);
});
