import { expect, test } from 'vitest';
import { TraceStore } from './store.ts';

const root = (id, start, duration, incoming) => ({
  ...{ traceId: id.repeat(32), spanId: id, parentSpanId: null, start, duration, host: 'alpha', layer: 'tcp' },
  ...{ primitive: 'operation', attributes: { 'septet.operation': true, 'septet.incoming': incoming } },
});

test("a call from outside is the latest trace, unless it came during a user's operation", () => {
  const store = new TraceStore({ octets: 50_000, traces: 100 }, new Set());
  store.add([root('a', 0, 100, false), root('b', 50, 0, true)]);
  expect(store.find('latest')[0].summary.traceId[0]).toBe('a');
  store.add([root('c', 101, 0, true)]);
  expect(store.find('latest')[0].summary.traceId[0]).toBe('c');
  expect(store.list({}, 10)).toHaveLength(3);
});
