import { ProtobufTraceSerializer, JsonTraceSerializer } from '@opentelemetry/otlp-transformer';
import { InMemorySpanExporter } from '@opentelemetry/sdk-trace-base';
import { transportService } from '@septet/primitives/transport';
import { fuzz } from '@septet/sim';
import { Telemetry } from '@septet/telemetry';
import { formatLadder, ladderOf, nestingOf } from '@septet/traces';
import { expect, test } from 'vitest';
import { cases } from '../../../../libs/kernel/sim/src/testing/fuzzing.ts';
import { decodeJson, spansOf } from './otlp.ts';
import { decodeProtobuf } from './otlp-protobuf.ts';
import { TraceStore } from './store.ts';

const exporter = new InMemorySpanExporter();
const telemetry = new Telemetry({ network: 'lab', host: 'alpha', layer: 'tp' }, { exporters: [exporter] });
const fields = [{ name: 'code', offset: 0, length: 1, value: 7 }];
telemetry.dissector = { dissect: () => ({ protocol: 'tp', type: 'DT', summary: 'DT', fields, payloads: [] }) };
const operation = telemetry.operation('copy', { size: 3 });
const port = { name: 'lower', side: 'lower', service: transportService };
telemetry.emit(port, { name: 'T-DATA.request', userData: Uint8Array.of(7) }, operation.cause, null, {
  retransmission: true,
});
operation.end('No.');
await telemetry.flush();

test.each([
  ['JSON', JsonTraceSerializer, decodeJson],
  ['protobuf', ProtobufTraceSerializer, decodeProtobuf],
])('OTLP as %s is read, and no mutation of it breaks the store or the ladder', (_name, serializer, decode) => {
  const sample = serializer.serializeRequest(exporter.getFinishedSpans());
  const { traceId, spanId } = operation.cause;
  expect(spansOf(decode(sample)).spans).toMatchObject([
    { traceId, parentSpanId: spanId, host: 'alpha', layer: 'tp', primitive: 'T-DATA.request', links: [{ spanId }] },
    { spanId, parentSpanId: null, error: 'No.', attributes: { size: 3, 'septet.operation': true } },
  ]);
  const show = (octets) => {
    const store = new TraceStore({ octets: 1e6, traces: 10 }, new Set());
    store.add(spansOf(decode(octets)).spans);
    return store.find('').map((trace) => [formatLadder(trace), ladderOf(trace.spans).arrows.map(nestingOf)]);
  };
  expect(fuzz(show, [sample], { cases }).accepted).toBeGreaterThan(0);
});
