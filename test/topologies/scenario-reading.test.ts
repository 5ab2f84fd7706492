import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { resolveTopology } from '@septet/api';
import { runScenario } from '@septet/scenarios';
import { parseRule } from '@septet/topology';
import { afterAll, describe, expect, test } from 'vitest';
import { failureOf, load, play, script } from './scenario-lab.ts';

const CONNECT = 'connect: { from: alpha/transport, to: beta }';
const lan = (...steps) => script('osi-lan', CONNECT, ...steps);
const mistakeIn = (text, options) =>
  load(text, options).then(
    () => expect.fail('It was accepted'),
    ({ message }) => message,
  );
const hexOf = (text) => Buffer.from(text).toString('hex');

const directory = mkdtempSync(join(tmpdir(), 'septet-test-'));
afterAll(() => rmSync(directory, { recursive: true }));

describe('a mistake gives its line and a remedy', () => {
  test.each([
    ['sned: { from: alpha, data: a }', 'there is no step "sned".\nDid you mean "send"?'],
    ['send: { form: alpha, data: a }', '"send" has no key "form".\nDid you mean "from"?'],
    ['send: { from: alhpa, data: a }', 'there is no host, medium or line "alhpa".\nDid you mean "alpha"?'],
    ['send: { from: alpha/trnsport, data: a }', 'alpha has no layer "trnsport".\nDid you mean "transport"?'],
    ['send: { from: alpha }', '"send" needs one of: data, hex, size, file.\nWrite it as'],
    ['send: { from: alpha, data: a, hex: 00 }', '"send" has both "data" and "hex".\nKeep one'],
    [
      'send: { from: alpha, data: hello, world }',
      '"send" has no key "world".\nBetween braces, text with a comma needs',
    ],
    ['send: { from:alpha, data: a }', '"send" has no key "from:alpha".\nPut a space after the colon.'],
    ['send: { from: alpha, data: }', '"data" has no value.\nGive it one.'],
    ['send: { from: alpha, data: { a: b } }', '"data" must be a single value, not a map.\nIf it is text'],
    ['send: { from: alpha, data: !stop now }', 'a value that starts with "!" is a YAML tag.\nPut it in quotes.'],
    ['send: { from: alpha, data: !!binary aGk= }', 'a value that starts with "!" is a YAML tag.\nPut it in quotes.'],
    ['send: { from: alpha, data: &c and so on }', 'nothing refers to the anchor "c".\n'],
    ['send: { from: alpha, hex: 123 }', '"hex" must be pairs of hexadecimal digits, not "123".\nWrite'],
    ['send: { from: alpha, size: 1e3 }', '"size" must be a number of octets, not "1e3".\nWrite'],
    ['send: { from: alpha, size: 1.500 }', '"size" must be a number of octets, not "1.500".\nWrite'],
    ['send: { from: alpha, size: 17MiB }', 'a step may have at most 16 MiB of data.\nUse less.'],
    ['send: { from: alpha, size: 1MiB, times: 17 }', 'a step may have at most 16 MiB of data.\nUse less.'],
    ['send: { from: alpha, data: a, times: 0x10 }', '"times" must be a whole number from 1 to 10,000, not "0x10".\n'],
    ['send: { from: alpha, data: a, on: other }', 'no earlier step opens a connection named "other".\nName it'],
    ['send: { from: alpha, file: nowhere.bin }', 'cannot read nowhere.bin: '],
    ['send: { from: alpha/session, data: a }', 'alpha/session has no connection yet.\nPut a "connect"'],
    ['connect: { from: alpha, to: bta }', 'there is no host "bta".\nDid you mean "beta"?'],
    ['connect: { from: alpha/clnp, to: beta }', 'alpha/clnp has no connections.\nUse "send"'],
    [
      'connect: { from: alpha/file, to: beta }',
      'the file service carries no plain data.\nUse "issue" with its own primitives, or name one of: alpha/presentation, alpha/session, alpha/transport',
    ],
    ['connect: { from: alpha, to: beta, wait: perhaps }', '"wait" must be yes or no, not "perhaps".\n'],
    ['wait: 2', '"wait" must be a time with its unit, not "2".\nWrite it as 200ms'],
    ['wait: 1,500s', '"wait" must be a time with its unit, not "1,500s".\n'],
    ['wait: 11min', '11min is longer than the run may last.\nShorten it'],
    ['wait 2s', 'a step is a word, a colon and its details.\nWrite it as'],
    [
      'issue: { primitive: T-DATA.requets, at: alpha }',
      'the transport service has no primitive "T-DATA.requets".\nDid you',
    ],
    ['issue: { primitive: T-DATA.indication, at: alpha }', 'only the provider issues T-DATA.indication.\nA user'],
    [
      'issue: { primitive: T-DATA.request, at: alpha, with: { usrData: a } }',
      'T-DATA.request has no key "usrData".\nDid',
    ],
    ['issue: { primitive: T-DISCONNECT.request, at: alpha, with: { reason: -1 } }', '"reason" must be a whole number'],
    ['issue: { primitive: S-CONNECT.request, at: alpha/session, with: { subset: z } }', '"subset" cannot be "z".\n'],
    ['copy: { size: 1, from: alpha, to: report }', `"to" must be a host and a file's name, not "report".\nWrite`],
    ['kill: alpha', '"kill" ends one service, not a host.\nName it'],
    ['command: { name: reset, at: alpha/session }', 'alpha/session takes no commands.\n'],
    ['fault: { action: dorp, pdu: DT }', /^s\.yaml:4: .*dorp.*\n.*drop/],
    ['expect: { at: beta }', '"expect" needs one of: data, hex, size, file, sent, received'],
    ['expect: { data: a, at: beta, where: { number: 1 } }', 'an expectation of "data" has no key "where".\n'],
    [
      'expect: { data: a, at: beta/clnp }',
      'all that beta/clnp delivers goes to the layer above it.\nExpect a "primitive"',
    ],
    ['expect: { sent: DTT, by: alpha, times: 0 }', /^s\.yaml:4: .*"DTT".*\nUse one of: CR, .*DT/],
    ['expect: { sent: DT, by: alpha, where: { numbr: 1 } }', /^s\.yaml:4: .*"numbr".*\nDid you mean "number"\?/],
    ['expect: { sent: DT, by: alpha, times: 1, atMost: 2 }', '"times" is an exact count.\n'],
    ['expect: { sent: DT, by: alpha, after: 2s, within: 1s }', '"after" is later than "within"'],
    ['expect: { counter: colisions, at: lan, times: 0 }', 'only "retransmissions" may be expected to stay at 0.\n'],
    ['expect: { copied: beta:x }', 'no earlier step copies to beta:x.\nPut a "copy"'],
  ])('%s', async (step, message) => {
    expect(await mistakeIn(lan(step))).toMatch(typeof message === 'string' ? `s.yaml:4: ${message}` : message);
  });

  test.each([
    ['', 's.yaml:1: a scenario is a map with "topology" and "steps".\n'],
    [`version: 2\nfuture: yes\n${lan()}`, 's.yaml:1: this release reads scenarios of version 1, not "2".\n'],
    ['hosts: {}', 's.yaml:1: "hosts" belongs to a topology.\n'],
    [`faults: []\n${lan()}`, 's.yaml:1: "faults" belongs to a topology.\nMake each rule a step'],
    ['topology: osi-lan\nstep: []', 's.yaml:2: a scenario has no key "step".\nDid you mean "steps"?'],
    ['topology: osi-lan\nsteps: []', 's.yaml:2: "steps" must be a list with at least one step.\n'],
    [script('osi-lna', 'wait: 1s'), 's.yaml:1: there is no example "osi-lna".\nDid you mean "osi-lan"?'],
    [
      script('lab.yaml', 'wait: 1s'),
      `s.yaml:1: there is no file "lab.yaml".\nIts path counts from the scenario's folder.`,
    ],
    [`limit: { time: 25h }\n${lan()}`, 's.yaml:1: a run may last at most 24 h.\n'],
    [`${lan()}\t- wait: 1s\n`, 's.yaml:4: this line is indented with a tab.\n'],
    [
      `${lan()}    wait: 1s\n`,
      's.yaml:4: "wait" stands beside "connect", and a step has one word.\nStart it with "- ".',
    ],
    [`${lan('send:')}    from: alpha\n`, 's.yaml:5: "from" stands beside "send", and a step has one word.\nIndent it'],
    [
      script('rfc1006', 'connect: { from: alpha/transport, to: beta }'),
      'needs real sockets, so it cannot be simulated.\nRun it with --live.',
    ],
  ])('%j', async (text, message) => {
    expect(await mistakeIn(text)).toContain(message);
  });

  test('several are told at once', async () => {
    const message = await mistakeIn(lan('wait: 1', 'kill: beta', 'expect: { data: a, at: gamma }'));
    expect(message.match(/^s\.yaml:\d+/gm)).toEqual(['s.yaml:4', 's.yaml:5', 's.yaml:6']);
  });

  test("one in an inline topology has the scenario's line, though an anchor outside it is used", async () => {
    const lines = ['x-stack: &stack', '  [clnp, { layer: link, over: lan }]', 'topology:', '  hosts:'];
    const hosts = ['    a: { stack: *stack }', '    b:', '      stack:', '        - clpn', '  media: { lan: {} }'];
    const text = [...lines, ...hosts, 'steps: [wait: 1s]'].join('\n');
    expect(await mistakeIn(text)).toBe('s.yaml:8: host "b": there is no layer "clpn".\nDid you mean "clnp"?');
  });
});

describe('data is what was typed', () => {
  const typed = [
    'no',
    'on',
    'true',
    'null',
    '~',
    '1e3',
    '0x10',
    '007',
    '1.10',
    '0o7',
    '.inf',
    '12:30',
    '2027-01-01',
    'né',
  ];
  test.each(typed)('%s', async (text) => {
    const issue = `issue: { primitive: T-DATA.request, at: alpha, with: { user-data: ${text} } }`;
    const arrives = `expect: { hex: ${hexOf(text)}, at: beta, times: 2 }`;
    expect(failureOf(await play(lan(`send: { from: alpha, data: ${text} }`, issue, arrives)))).toBeUndefined();
  });

  test.each([
    ['0010', '\x00\x10'],
    ['0x10', '\x10'],
    ['12e3', '\x12\xe3'],
    ['48:69', 'Hi'],
  ])('hex: %s', async (hex, octets) => {
    writeFileSync(join(directory, 'unit.bin'), octets, 'latin1');
    const text = lan(`send: { from: alpha, hex: ${hex} }`, 'expect: { file: unit.bin, at: beta }');
    expect(failureOf(await runScenario(await load(text, {}, directory)))).toBeUndefined();
  });
});

test.each([
  ['250ms', 250],
  ['2s', 2000],
  ['1.5 S', 1500],
  ['2 seconds', 2000],
  ['1,5s', 1500],
  ['2min', 120_000],
  ['2m', 120_000],
  ['0', 0],
])('%s is %d ms, in a step and in a rule', async (time, milliseconds) => {
  expect((await play(script('osi-lan', `wait: ${time}`))).report.time).toBe(milliseconds);
  expect(parseRule({ action: 'cut', after: time }).after).toBe(milliseconds);
});

describe('a file as people save it reads as the clean one does', () => {
  const clean = `description: |\n  Café\n${lan('send: { from: alpha, data: café }', 'expect: { hex: 636166c3a9, at: beta }')}`;
  const utf16 = Buffer.from(`\ufeff${clean.replaceAll('\n', '\r\n')}`, 'utf16le');
  test.each([
    ['an empty title', clean.replace('description: |\n  Café', 'title:\ndescription:')],
    ['a BOM', Buffer.from(`\ufeff${clean}`)],
    ['CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(clean.replaceAll('\n', '\r'))],
    ['UTF-16', utf16],
    ['UTF-16, big-endian', Buffer.from(utf16).swap16()],
    ['tabs after the colons', clean.replaceAll(': ', ':\t')],
    ['no-break spaces', clean.replaceAll('  - ', '\u00a0\u00a0-\u00a0')],
    ['capitals', clean.replace(/\b(topology|steps|send|from|expect|at|alpha|beta)\b/g, (word) => word.toUpperCase())],
  ])('%s', async (_form, content) => {
    const { report } = await play(content);
    expect(report.passed).toBe(true);
    expect(report.steps.map(({ line, text }) => [line, text.toLowerCase()])).toEqual(
      (await play(clean)).report.steps.map(({ line, text }) => [line, text]),
    );
  });

  test('Latin-1 is refused, at its line', async () => {
    const text = lan('send: { from: alpha, data: café }');
    expect(await mistakeIn(Buffer.from(text, 'latin1'))).toMatch(/^s\.yaml:4: .*UTF-8/);
  });
});

test('a scenario that is given as a topology is sent to "septet run"', () => {
  expect(() => resolveTopology(lan())).toThrow(':2: "steps" belongs to a scenario.\nTo play one, use "septet run".');
});

test("a topology's path counts from the scenario's folder", async () => {
  writeFileSync(
    join(directory, 'lab.yaml'),
    'hosts: { a: { stack: [clnp, { layer: link, over: lan }] } }\nmedia: { lan: }',
  );
  const { topology } = await load(script('lab.yaml', 'wait: 1s'), {}, directory);
  expect(topology.plan.hosts).toEqual([{ name: 'a', stack: ['clnp', 'link'] }]);
});
