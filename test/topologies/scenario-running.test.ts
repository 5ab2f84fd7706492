import { junitOf } from '@septet/scenarios';
import { ladderOf, savedTrace } from '@septet/traces';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { failureOf, play, script } from './scenario-lab.ts';

const CONNECT = 'connect: { from: alpha/transport, to: beta }';
const lan = (...steps) => script('osi-lan', CONNECT, ...steps);
const passes = async (text) => expect(failureOf(await play(text))).toBeUndefined();

test('a run ends at its first failure, which says what happened', async () => {
  const outcome = await play(
    lan('send: { from: alpha, data: [a, b] }', 'expect: { data: [a, c], at: beta }', 'wait: 1s'),
  );
  expect(outcome.report.steps.map(({ status }) => status)).toEqual(['passed', 'passed', 'failed', 'skipped']);
  expect(failureOf(outcome)).toMatchObject({ line: 5, happened: 'Unit 2 is "b".' });
});

test('no two expectations take the same event', async () => {
  const sent = 'expect: { sent: CR, by: alpha, within: 1s }';
  expect(failureOf(await play(lan(sent, sent)))).toMatchObject({
    line: 5,
    happened: expect.stringMatching(/^It did not happen again within 1 s/),
  });
});

test('a count with "within" sees what comes later, and one without does not wait for it', async () => {
  const steps = ['fault: { action: drop, on: lan, protocol: cotp, pdu: DT, nth: 1 }', 'send: { from: alpha, data: a }'];
  await passes(lan(...steps, 'expect: { sent: DT, by: alpha, times: 1 }'));
  const watched = await play(lan(...steps, 'expect: { sent: DT, by: alpha, times: 1, within: 5s }'));
  expect(failureOf(watched).happened).toMatch(/^It happened twice/);
});

test('a release gives the far user an abort with its reason', async () => {
  await passes(lan('release: alpha', 'expect: { abort: 128, at: beta }'));
  expect(failureOf(await play(lan('release: alpha', 'expect: { abort: 129, at: beta }'))).happened).toContain(
    'reason 128',
  );
});

test('a call that fails is the failure of its step, unless it is left to go on in the background', async () => {
  const cut = 'fault: { action: cut, on: lan }';
  const waited = await play(script('osi-lan', cut, 'connect: { from: alpha/transport, to: beta, within: 2min }'));
  expect(failureOf(waited)).toMatchObject({
    line: 4,
    happened: expect.stringMatching(/^The call failed: T-DISCONNECT/),
  });
  const call = 'connect: { from: alpha/transport, to: beta, wait: no }';
  await passes(script('osi-lan', cut, call, 'expect: { abort: any, at: alpha, after: 20s, within: 2min }'));
});

test('with "answer: no" the scenario gives the responses', async () => {
  await passes(
    script(
      'osi-lan',
      'connect: { from: alpha/session, to: beta, answer: no }',
      'expect: { primitive: S-CONNECT.indication, at: beta, with: { callingHost: alpha } }',
      'expect: { primitive: S-CONNECT.confirm, at: alpha, times: 0, within: 1s }',
      'issue: { primitive: S-CONNECT.response, at: beta, with: { result: reject } }',
      'expect: { abort: rejected by user, at: alpha }',
    ),
  );
});

test('named connections are kept apart at both ends', async () => {
  const opening = ['one', 'two'].map((name) => `connect: { from: alpha/transport, to: beta, as: ${name} }`);
  const steps = [...opening, 'send: { from: alpha, on: one, data: first }', 'send: { from: alpha, data: second }'];
  const arrives = (data, on) => `expect: { data: ${data}, at: beta, on: ${on} }`;
  await passes(script('osi-lan', ...steps, arrives('second', 'two'), arrives('first', 'one')));
  expect(failureOf(await play(script('osi-lan', ...steps, arrives('first', 'two')))).happened).toBe(
    'The data is "second".',
  );
});

test('a scenario can play the peer of a real entity, and see primitives between two layers', async () => {
  // A class 0 CR, which a transport entity over datagrams must refuse.
  await passes(
    script(
      'osi-x25',
      'wait: 1s',
      'connect: { from: alpha/x25, to: beta }',
      'send: { from: alpha, hex: 06 e0 0000 0007 00 }',
      'expect: { received: CR, by: beta/transport, where: { source reference: 7 } }',
      'expect: { primitive: N-DATA.request, at: beta/x25 }',
      'expect: { sent: DR, by: beta/transport }',
    ),
  );
});

test('a rejection that no step expects fails the run', async () => {
  const outcome = await play(lan('issue: { primitive: T-EXPEDITED-DATA.request, at: alpha, with: { userData: a } }'));
  expect(failureOf(outcome).happened).toMatch(/^alpha\/transport rejected a primitive: /);
});

test('sending on a connection that has ended fails', async () => {
  const steps = ['kill: alpha/transport', 'expect: { abort: any, at: alpha }', 'send: { from: alpha, data: a }'];
  expect(failureOf(await play(lan(...steps)))).toMatchObject({
    line: 6,
    happened: 'The connection at alpha/transport has ended.',
  });
});

test('a command that the layer refuses fails its step', async () => {
  const outcome = await play(script('osi-x25', 'command: { name: explode, at: alpha/x25 }'));
  expect(failureOf(outcome).happened).toContain('takes the commands');
});

test.each([
  ['osi-lan', 'alpha', 'beta'],
  ['rpcnet', 'a', 'e'],
])('a copy on %s is compared with what was stored', async (topology, from, to) => {
  await passes(
    script(
      topology,
      'wait: 2s',
      `copy: { size: 100kB, from: ${from}, to: ${to}:x }`,
      `copy: { data: "", from: ${from}, to: ${to}:y }`,
    ),
  );
  const refused = await play(script(topology, 'wait: 2s', `copy: { size: 1, from: ${from}, to: ${to}:../x }`));
  expect(failureOf(refused).happened).toMatch(/^The copy failed: /);
});

test('a copy outlives the death of the file service', async () => {
  const slow = 'fault: { action: throttle, on: lan, bitRate: 10M }';
  const copy = ['copy: { size: 1MB, from: alpha, to: beta:x, wait: no }', 'wait: 400ms', 'kill: beta/file'];
  await passes(script('osi-lan', slow, ...copy, 'expect: { copied: beta:x, restarts: 1, within: 1min }'));
});

test('a run that would never end stops at its limit of time', async () => {
  const outcome = await play(`limit: { time: 5s }\n${script('rpcnet', 'wait: 3s', 'wait: 3s')}`);
  expect(failureOf(outcome)).toMatchObject({
    line: 5,
    time: 5000,
    happened: expect.stringMatching(/^The run reached its limit of 5 s/),
  });
});

test('a run that would never end stops at its limit of events, whichever step is under way', async () => {
  for (const events of [5, 150, 5000]) {
    const outcome = await play(
      `limit: { events: ${events} }\n${script('rpcnet', 'fault: clear', 'command: { name: statistics, at: a-b }', 'wait: 10min')}`,
    );
    expect(failureOf(outcome).happened).toContain(
      `The run reached its limit of ${events.toLocaleString('en')} events.`,
    );
  }
});

test('a run can be interrupted', async () => {
  const stop = new AbortController();
  const running = play(`limit: { time: 24h, events: 20000000 }\n${script('rpcnet', 'wait: 24h')}`, {
    signal: stop.signal,
  });
  setTimeout(() => stop.abort(new Error('Enough')), 200);
  await expect(running).rejects.toThrow('Enough');
});

test("a password is in neither the trace nor the report, and users' data is not in the trace", async () => {
  const open = 'issue: { primitive: OPENLU.request, at: a/services, with: { application: ME, password: SESAME } }';
  const bind =
    'issue: { primitive: BIND.request, at: a, with: { destination: b, application: YOU, password: SESAME, userData: PRIVATE } }';
  const steps = [
    'wait: 2s',
    open,
    'expect: { primitive: OPENLU.confirm, at: a }',
    bind,
    'expect: { primitive: BIND.confirm, at: a }',
  ];
  const { trace, report } = await play(script('rpcnet', ...steps), { trace: true });
  expect(report.passed).toBe(true);
  expect(ladderOf(trace.spans).lanes.map(({ host }) => host)).toContain('b');
  expect(JSON.stringify(report)).toContain('password (secret)');
  expect(JSON.stringify(report)).not.toContain('SESAME');
  // RPCNET carries its passwords in EBCDIC.
  expect(savedTrace(trace)).not.toMatch(/SESAME|534553414d45|e2c5e2c1d4c5|PRIVATE|50524956415445/i);
});

test('the trace and the capture of a run are the same every time', async () => {
  const run = () =>
    play(lan('send: { from: alpha, size: 5000 }', 'expect: { size: 5000, at: beta }'), { trace: true, capture: true });
  const [one, other] = [await run(), await run()];
  expect(savedTrace(other.trace)).toBe(savedTrace(one.trace));
  expect(other.capture).toEqual(one.capture);
  expect(one.capture.length).toBeGreaterThan(6);
});

test("JUnit's XML has a case for each step, and users' text stays text in it", async () => {
  const text = lan(
    'send: { from: alpha, data: "<a>&\\"" }',
    'expect: { abort: "]]>\\x01\\uffff", at: beta }',
    'wait: 1s',
  );
  const tags = [];
  const parser = new SaxesParser();
  parser.on('opentag', (tag) => tags.push(tag));
  parser.write(junitOf([(await play(text)).report])).close();
  expect(tags.map(({ name }) => name).join(' ')).toBe(
    'testsuites testsuite testcase testcase testcase failure testcase skipped',
  );
  expect(tags[0].attributes).toMatchObject({ tests: '4', failures: '1', skipped: '1' });
  expect(tags[3].attributes.name).toBe('line 4: send "<a>&\\"" from alpha/transport');
});
