import { expect, test } from 'vitest';
import { conditionOf } from './condition.ts';

const service = (id, ...over) => ({ id, host: id.split('/')[0], over });
const line = (name, ...stations) => ({ name, kind: 'line', stations });

/** The host a has two lines, and b and c one each. */
const network = {
  services: [
    service('a/terminal', 'a/switch'),
    service('a/switch', 'a-b', 'a-c'),
    service('b/terminal', 'b/switch'),
    service('b/switch', 'a-b'),
    service('c/switch', 'a-c'),
  ],
  media: [line('a-b', 'a/switch', 'b/switch'), line('a-c', 'a/switch', 'c/switch')],
};
const view = { services: ['a/terminal', 'b/terminal'] };

function condition({ cut = [], silent = [], ...more }, ...sockets) {
  const lines = Object.fromEntries(cut.map((name) => [name, { state: 'down', reason: 'it is cut' }]));
  const services = Object.fromEntries(silent.map((id) => [id, { replicas: [] }]));
  return conditionOf(
    network,
    { connection: 'open', online: true, network: { services, lines }, ...more },
    view,
    sockets,
  );
}

const at = (host, more = {}) => ({ parameters: { host }, state: 'open', ...more });

test('a tab is impaired while one way is left, and lost when none is', () => {
  expect(condition({ cut: ['a-b'] }, at('a'))).toEqual({
    state: 'impaired',
    reason: 'The line a-b is down: it is cut.',
  });
  expect(condition({ cut: ['a-b', 'a-c'] }, at('a')).state).toBe('lost');
  expect(condition({ cut: ['a-b'] }, at('a'), at('b')).state).toBe('lost');
});

test('only what the sockets name matters, or else all the services of the view', () => {
  expect(condition({ silent: ['b/terminal'] }, at('a'))).toEqual({ state: 'live' });
  expect(condition({ silent: ['b/terminal'] }).state).toBe('impaired');
  expect(condition({ silent: ['a/terminal', 'b/terminal'] }).state).toBe('lost');
});

test('a line is of no use if its far end has stopped', () => {
  expect(condition({ silent: ['a/switch'] }, at('b/terminal')).reason).toMatch(/^a\/switch does not answer/);
});

test('a tab is connecting until its sockets are open and its services have been asked', () => {
  expect(condition({}, at('a'), at('b', { state: 'connecting' }))).toEqual({ state: 'connecting' });
  expect(condition({ network: undefined }, at('a'))).toEqual({ state: 'connecting' });
});

test('to reconnect is offered only once the deeper cause has gone', () => {
  const lost = at('b', { state: 'lost', reason: 'Aborted.', reconnect() {} });
  for (const cause of [{ connection: 'lost' }, { online: false }, { cut: ['a-b'] }])
    expect(condition(cause, lost)).toEqual({ state: 'lost', reason: expect.not.stringContaining('Aborted') });
  expect(condition({}, lost)).toEqual({ state: 'lost', reason: 'Aborted.', reconnect: expect.any(Function) });
});
