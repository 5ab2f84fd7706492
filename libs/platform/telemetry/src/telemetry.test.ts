import { InMemorySpanExporter } from '@opentelemetry/sdk-trace-base';
import { EMPTY } from '@septet/core';
import { presentationService } from '@septet/primitives/presentation';
import { transportService } from '@septet/primitives/transport';
import { describe, expect, test, vi } from 'vitest';
import { exportersFrom } from './exporter.ts';
import { formatTraceparent, parseTraceparent, Telemetry } from './index.ts';
import { examinePdu } from './pdu-record.ts';

const upper = { name: 'upper', side: 'upper', service: transportService };
const lower = { name: 'lower', side: 'lower', service: transportService };
const octets = (text) => new TextEncoder().encode(text);
const data = (text, kind = 'request') => ({ name: `T-DATA.${kind}`, userData: octets(text) });
const origin = { traceId: 'a'.repeat(32), spanId: 'b'.repeat(16), secret: false };

/** One octet of header, and then a payload. */
const dissector = {
  protocol: 'toy',
  dissect: (pdu) => ({
    protocol: 'toy',
    type: 'DT',
    summary: 'DT',
    fields: [{ name: 'header', offset: 0, length: 1, value: pdu[0] }],
    payloads: [{ offset: 1, length: pdu.length - 1 }],
  }),
};

function service(environment = {}) {
  const exporter = new InMemorySpanExporter();
  const log = { warn: vi.fn(), error: vi.fn() };
  const identity = { network: 'lab', host: 'alpha', layer: 'toy' };
  const telemetry = new Telemetry(identity, { environment, log, exporters: [exporter] });
  telemetry.dissector = dissector;
  const spans = () => telemetry.flush().then(() => exporter.getFinishedSpans());
  return {
    telemetry,
    log,
    spans,
    exporter,
    /** Handles a primitive by sending others, and returns their causes. */
    handle(port, primitive, cause, ...sent) {
      const handling = telemetry.begin({ port, primitive, cause, connection: 'c1' });
      const causes = sent.map((each) => telemetry.emit(port.side === 'upper' ? lower : upper, each, handling, null));
      telemetry.end();
      return causes;
    },
    /** Whether any span holds the text, as it is or in hexadecimal. */
    async shows(text) {
      const written = JSON.stringify((await spans()).map(({ attributes }) => attributes)).replaceAll(' ', '');
      return written.includes(text) || written.includes(Buffer.from(text).toString('hex'));
    },
  };
}

describe('privacy', () => {
  const asked = { SEPTET_TRACE_USER_DATA: '1' };

  test.each([
    [{}, false],
    [{ SEPTET_TRACE_USER_DATA: 'perhaps' }, false],
    [asked, true],
  ])('with %j, user data is shown: %s', async (environment, shown) => {
    const { handle, shows } = service(environment);
    handle(upper, data('letter'), origin, data('Hletter'));
    expect(await shows('letter')).toBe(shown);
  });

  test('a redacted parameter is never shown, nor the PDUs that descend from it', async () => {
    const [top, bottom] = [service({ SEPTET_TRACE_USER_DATA: 'all' }), service({ SEPTET_TRACE_USER_DATA: 'all' })];
    const connect = { name: 'P-CONNECT.request', transparentData: octets('swordfish') };
    const [cause] = top.handle({ ...upper, service: presentationService }, connect, origin, data('Hswordfish'));
    bottom.handle(upper, data('Hswordfish'), cause, data('HHswordfish'));
    expect([await top.shows('(secret)'), await top.shows('swordfish'), await bottom.shows('swordfish')]).toEqual([
      true,
      false,
      false,
    ]);
  });

  test('a unit that is joined from a secret one is secret', async () => {
    const { telemetry, shows } = service(asked);
    const links = [{ ...origin, spanId: 'c'.repeat(16), secret: true }];
    expect(telemetry.emit(lower, data('Hswordfish'), origin, null, { links }).secret).toBe(true);
    expect(await shows('swordfish')).toBe(false);
  });

  test('the data of a connection that was opened with a password is not secret for that', () => {
    const { telemetry } = service(asked);
    const cause = telemetry.originate(5, { ...origin, secret: true });
    expect(telemetry.emit(lower, data('Hello'), cause, null).secret).toBe(false);
  });

  test.each([
    ['1', false],
    ['all', true],
  ])('with SEPTET_TRACE_USER_DATA=%s, what enters from outside is shown: %s', async (value, shown) => {
    const [edge, layer] = [service({ SEPTET_TRACE_USER_DATA: value }), service({ SEPTET_TRACE_USER_DATA: value })];
    const arrival = data('Hswordfish', 'indication');
    layer.handle(lower, arrival, edge.telemetry.emit(upper, arrival, edge.telemetry.originate(10, null), null));
    expect(await layer.shows('swordfish')).toBe(shown);
  });

  const pdu = Uint8Array.of(1, 2, 3, 4, 5, 6);
  const field = (name, offset, length, more) => ({ name, offset, length, value: name, ...more });
  const record = (fields, more, disclosure = { userData: true, secret: false }) =>
    examinePdu({ dissect: () => ({ fields, payloads: [], ...more }) }, pdu, disclosure).record();

  test('a secret field hides itself, its group’s value, unnamed octets and the checksum', () => {
    const group = field('group', 1, 3, { children: [field('user', 1, 1), field('pass', 2, 2, { privacy: 'secret' })] });
    const recorded = record([field('header checksum', 0, 1), group, field('checksum', 5, 1)]);
    expect(recorded.octets).toEqual([{ offset: 0, hex: '0102' }]);
    expect(JSON.stringify(recorded).match(/(?<="value":")[^"]*/g)).toEqual(['header checksum', 'user']);
  });

  test('a secret beyond the last field that is recorded is hidden too', () => {
    const fields = [...Array(200).fill(field('whole', 0, 6)), field('pass', 2, 4, { privacy: 'secret' })];
    expect(record(fields).octets).toEqual([{ offset: 0, hex: '0102' }]);
  });

  test('a dissector without secrets is asked only for the record, which still hides any that it marks', () => {
    let asked = 0;
    const dissect = () => (asked++, { fields: [field('pass', 0, 6, { privacy: 'secret' })], payloads: [] });
    const examined = examinePdu({ dissect, hasNoSecrets: true }, pdu, { userData: true, secret: false });
    expect(asked).toBe(0);
    expect(examined.record().octets).toEqual([]);
  });

  test('a damaged PDU that holds a secret shows nothing', () => {
    expect(record([field('padding', 0, 6)], { error: 'bad' }, { userData: false, secret: true }).octets).toEqual([]);
  });
});

describe('spans', () => {
  test('the first primitive that is sent shares the handling’s span, and further ones are its children', async () => {
    const { handle, spans } = service();
    const [first, second] = handle(upper, data('ab'), origin, data('Ha'), data('Hb'));
    const parents = Object.fromEntries(
      (await spans()).map((each) => [each.spanContext().spanId, each.parentSpanContext.spanId]),
    );
    expect(parents).toEqual({ [first.spanId]: origin.spanId, [second.spanId]: first.spanId });
  });

  test('a span is exported without a flush, with the times and states of its handling', async () => {
    const { telemetry, exporter } = service({ OTEL_BSP_SCHEDULE_DELAY: '1' });
    const instance = { state: 'open', describe: () => instance.state };
    const now = () => performance.timeOrigin + performance.now();
    const before = now();
    telemetry.begin({ instance, port: upper, primitive: data('ab'), cause: origin });
    instance.state = 'closing';
    telemetry.warn('out of turn');
    telemetry.end();
    const after = now();
    instance.state = 'closed';

    const span = await vi.waitUntil(() => exporter.getFinishedSpans()[0], 10_000);
    const [start, end] = [span.startTime, span.endTime].map(([seconds, nanos]) => 1000 * seconds + nanos / 1e6);
    const times = [before - 0.01, start, end, after + 0.01];
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(span.attributes).toMatchObject({ 'septet.state.before': 'open', 'septet.state.after': 'closing' });
    expect(span.status.message).toBe('out of turn');
  });

  test('every span of a long burst keeps the id that its children were given', async () => {
    const { telemetry, handle, spans } = service();
    const operation = telemetry.operation('copy');
    const causes = [operation.cause];
    while (causes.length < 200) causes.push(...handle(upper, data('a'), causes.at(-1), data('Ha')));
    operation.end();
    operation.end('ended twice');
    const written = (await spans()).map((span) => [span.spanContext().spanId, span.parentSpanContext?.spanId]);
    expect(written.sort()).toEqual(causes.map(({ spanId }, index) => [spanId, causes[index - 1]?.spanId]).sort());
  });

  test('a span that cannot be written is reported, and costs no other', async () => {
    const { telemetry, handle, spans, log } = service();
    telemetry.dissector = { dissect: () => ({ fields: [{ offset: 0, length: 1, value: 1n }], payloads: [] }) };
    handle(lower, data('H', 'indication'), origin);
    handle(upper, data('a'), origin);
    expect((await spans()).map(({ name }) => name)).toEqual(['T-DATA.request']);
    expect(log.error).toHaveBeenCalledOnce();
  });

  test('an operation that the sampler leaves out has no trace, and its cause says so', async () => {
    vi.stubEnv('OTEL_TRACES_SAMPLER', 'parentbased_always_off');
    const { telemetry, spans } = service();
    vi.unstubAllEnvs();
    const operation = telemetry.operation('copy');
    operation.end();
    expect([operation.traceId, operation.cause.unsampled, await spans()]).toEqual([undefined, true, []]);
  });

  test('an unsampled cause is passed on, and neither it nor its connection leaves a span', async () => {
    const { telemetry, handle, spans } = service();
    const unsampled = parseTraceparent(formatTraceparent(origin).replace(/1$/, '0'));
    const disconnect = { name: 'T-DISCONNECT.request', userData: EMPTY };
    expect(handle(upper, disconnect, unsampled, disconnect, data('H'))).toEqual([unsampled, unsampled]);
    expect(telemetry.emit(lower, disconnect, null, unsampled)).toEqual(unsampled);
    expect(telemetry.originate(5, unsampled)).toBeNull();
    expect(await spans()).toEqual([]);
  });

  test('a unit that is joined from an unsampled one has no link to it, and shows no data', async () => {
    const { telemetry, spans, shows } = service({ SEPTET_TRACE_USER_DATA: '1' });
    const links = [parseTraceparent(`00-${'c'.repeat(32)}-${'d'.repeat(16)}-00`)];
    telemetry.emit(lower, data('Hswordfish'), origin, null, { links });
    expect([(await spans())[0].links, await shows('swordfish')]).toEqual([[], false]);
  });

  test('a retransmission is marked, and linked to its cause', async () => {
    const { telemetry, spans } = service();
    telemetry.emit(lower, data('Ha'), origin, null, { retransmission: true });
    const [{ attributes, links }] = await spans();
    expect([attributes['septet.retransmission'], links[0].context.spanId]).toEqual([true, origin.spanId]);
  });

  test('untraced data is counted but leaves no span, while a control primitive always does', async () => {
    const { telemetry, handle, spans } = service({ SEPTET_TRACE_RATE: '0' });
    expect(handle(upper, data('ab'), telemetry.originate(2, null), data('Hab'))).toEqual([null]);
    handle(upper, { name: 'T-DISCONNECT.request', userData: EMPTY }, null);
    expect((await spans()).map(({ name }) => name)).toEqual(['T-DISCONNECT.request']);
    expect(telemetry.statistics.octets).toEqual({ received: 2, sent: 3 });
  });

  test('a trace says how much was beyond the rate', async () => {
    const { telemetry, spans } = service({ SEPTET_TRACE_RATE: '1' });
    expect([1, 2, 3].map(() => telemetry.originate(5000, origin) !== null)).toEqual([true, false, false]);
    const [{ attributes }] = await spans();
    expect(attributes).toMatchObject({ 'septet.untraced.units': 2, 'septet.untraced.octets': 10_000 });
  });

  test('a rate that is no number is reported, and does not lift the limit', () => {
    const { telemetry, log } = service({ SEPTET_TRACE_RATE: 'fast' });
    expect([1, 2].map(() => telemetry.originate(1e9, origin) !== null)).toEqual([true, false]);
    expect(log.warn).toHaveBeenCalledWith(expect.stringContaining('SEPTET_TRACE_RATE'));
  });
});

test.each([
  [{}, [true, 0]],
  [{ OTEL_EXPORTER_OTLP_ENDPOINT: 'http://127.0.0.1:1' }, [true, 1]],
  [{ OTEL_TRACES_EXPORTER: 'otlp' }, [true, 1]],
  [{ OTEL_TRACES_EXPORTER: 'none', OTEL_EXPORTER_OTLP_ENDPOINT: 'http://127.0.0.1:1' }, [false, 0]],
  [{ OTEL_SDK_DISABLED: 'TRUE' }, [false, 0]],
])('%j chooses the exporters', (environment, expected) => {
  const exporters = exportersFrom({ SEPTET_CONSOLE_OTLP: 'http://127.0.0.1:1', ...environment }, false, vi.fn());
  expect([exporters.console !== undefined, exporters.collectors.length]).toEqual(expected);
});

test('traceparent is read in any case, and keeps its flag, and is no cause if malformed', () => {
  const header = formatTraceparent(origin);
  expect(parseTraceparent(header.toUpperCase())).toEqual(origin);
  expect(formatTraceparent(parseTraceparent(header.replace(/1$/, '2')))).toBe(header.replace(/1$/, '0'));
  expect([undefined, 'x'].map((each) => parseTraceparent(each))).toEqual([null, null]);
});
