import { expect, test } from 'vitest';
import { TraceStore } from './store.ts';

const DATA = new Set(['T-DATA.request']);
let count = 0;
const span = (trace, more) => ({
  ...{ traceId: String(trace).padEnd(32, 'a'), spanId: String(++count), parentSpanId: '0', start: count, duration: 0 },
  ...{ host: 'alpha', layer: 'transport', primitive: 'T-DATA.request', attributes: {}, ...more },
});
const root = (trace, more) => span(trace, { primitive: 'copy', attributes: { 'septet.operation': true }, ...more });
const ids = (store, filter = {}) => store.list(filter, 100).map(({ traceId }) => parseInt(traceId));

test('the store stays within its memory, and says what it dropped', () => {
  const store = new TraceStore({ octets: 50_000, traces: 100 }, DATA);
  for (let trace = 1; trace <= 50; trace++) store.add([root(trace), ...Array.from({ length: 9 }, () => span(trace))]);
  expect(store.status.octets).toBeLessThanOrEqual(50_000);
  expect(store.status).toMatchObject({ traces: 10, spans: 100, evictedTraces: 40 });
  expect(ids(store)[0]).toBe(50);
});

test('a trace that is too long keeps its start and the way in which it ends', () => {
  const store = new TraceStore({ octets: 50_000, traces: 100 }, DATA);
  store.add([...Array.from({ length: 1000 }, () => span(1)), span(1, { primitive: 'T-DISCONNECT.request' }), root(1)]);
  const [{ summary, spans }] = store.find('latest');
  expect(summary.discarded + spans.length).toBe(1002);
  expect(store.status.discardedSpans).toBe(summary.discarded);
  expect(spans.slice(-2).map(({ primitive }) => primitive)).toEqual(['T-DISCONNECT.request', 'copy']);
});

test('background traffic neither pushes out an operation nor counts as the latest', () => {
  const store = new TraceStore({ octets: 1e6, traces: 10 }, DATA);
  store.add([root(1)]);
  for (let trace = 2; trace < 100; trace++) store.add([span(trace)]);
  expect([ids(store), store.find('latest')[0].summary.name, store.status.traces]).toEqual([[1], 'copy', 10]);
});

test('a batch that is sent twice counts once', () => {
  const store = new TraceStore({ octets: 1e6, traces: 10 }, DATA);
  const batch = [root(1), span(1)];
  store.add(batch);
  store.add(batch);
  expect(store.status.spans).toBe(2);
});

test.each([
  [{ host: 'beta' }, [2]],
  [{ host: 'beta', layer: 'transport' }, []],
  [{ primitive: 's-connect' }, [2]],
  [{ connection: 'C7' }, [1]],
  [{ errors: true }, [3]],
  [{ text: 'beta/sess  copy' }, [2]],
  [{ text: 'refused' }, [3]],
  [{ text: '1aa' }, [1]],
])('%j finds the traces %j', (filter, found) => {
  const store = new TraceStore({ octets: 1e6, traces: 10 }, DATA);
  store.add([root(1), span(1, { attributes: { 'septet.connection': 'c7' } })]);
  store.add([root(2), span(2, { host: 'beta', layer: 'session', primitive: 'S-CONNECT.indication' })]);
  store.add([root(3, { error: 'Refused.' })]);
  expect(ids(store, filter)).toEqual(found);
});
