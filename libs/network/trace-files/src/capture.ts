import { createHash } from 'node:crypto';
import type { DecodedPdu } from '@septet/captures';
import { ATTRIBUTE, type Dissection, type Field, type PduRecord } from '@septet/core';
import { holdsSecretField, recordOf } from '@septet/telemetry';
import { traceOf, type Span, type Trace } from '@septet/traces';

/** A ladder with more is of no use to a reader. The rest is counted. */
const MOST_PDUS = 10_000;
const MOST_STATIONS = 32;

/** An address with a port, or any other address, as a host and one of its lanes. */
function stationOf(address: string): Pick<Span, 'host' | 'layer'> {
  const [, host, port] = /^((?:\d+\.){3}\d+|\[.*\]):(\d+)$/.exec(address) ?? [];
  return host && port ? { host, layer: port } : { host: address, layer: address };
}

const holdsData = ({ privacy, children = [] }: Field): boolean => privacy !== undefined || children.some(holdsData);

/** Some of its octets are explained by no dissector, so they may be a part of a password. */
const isOpaque = ({ fields, payloads, error }: Dissection): boolean =>
  error !== undefined || payloads.some(({ length }) => length > 0) || fields.some(holdsData);

/**
 * Makes a trace of the PDUs in a capture. Each innermost PDU is one arrow from its source to its destination, and has
 * those around it as its carriers. It withholds what the spans of a service withhold.
 */
export class CapturedTrace {
  private readonly spans: Span[] = [];
  private readonly stations = new Set<string>();
  /** Those of the frame in hand. */
  private pdus: DecodedPdu[] = [];
  private passedOver = 0;

  constructor(
    private readonly name: string,
    /** Shows user data, though it may hold a password that no dissector has recognised. */
    private readonly userData: boolean,
  ) {}

  /** Takes the PDUs in the decoder's order: each before those inside it. */
  add(pdu: DecodedPdu): void {
    if (pdu.frame !== this.pdus[0]?.frame) this.endFrame();
    this.pdus.push(this.isFull ? pdu : { ...pdu, octets: pdu.octets.slice() });
  }

  /** Nothing if no PDU was found. */
  end(): Trace | undefined {
    this.endFrame();
    const traceId = createHash('sha256').update(JSON.stringify(this.spans)).digest('hex').slice(0, 32);
    const [first, ...rest] = this.spans.map((span) => ({ ...span, traceId }));
    if (!first) return undefined;
    const { summary, spans } = traceOf([first, ...rest]);
    return { summary: { ...summary, name: this.name, captured: true, discarded: this.passedOver }, spans };
  }

  private get isFull(): boolean {
    return this.spans.length >= 2 * MOST_PDUS;
  }

  /** A carrier holds all the PDUs of its frame, so a secret in any of them counts for all. */
  private endFrame(): void {
    const { pdus, userData } = this;
    const holdsSecret = pdus.some(({ dissection }) => holdsSecretField(dissection));
    let chain: DecodedPdu[] = [];
    for (const [at, pdu] of pdus.entries()) {
      chain = [...chain.filter(({ depth }) => depth < pdu.depth), pdu];
      if ((pdus[at + 1]?.depth ?? 0) > pdu.depth) continue;
      const secret = holdsSecret || (isOpaque(pdu.dissection) && !userData);
      this.draw(pdu, () => chain.map(({ octets, dissection }) => recordOf(octets, dissection, { userData, secret })));
    }
    this.pdus = [];
  }

  /** `describe` gives the records of the PDU's carriers, and then its own. */
  private draw(innermost: DecodedPdu, describe: () => PduRecord[]): void {
    const { frame, time, dissection } = innermost;
    // The frames of a line have no addresses, and in some captures no direction either.
    const ends = [innermost.source || 'sender', innermost.destination || 'receiver'] as const;
    const newcomers = ends.filter((end) => !this.stations.has(end));
    if (this.isFull || this.stations.size + newcomers.length > MOST_STATIONS) return void this.passedOver++;
    for (const end of newcomers) this.stations.add(end);

    const records = describe();
    const primitive = dissection.protocol;
    const common = { traceId: '', primitive, start: time * 1000, duration: 0 };
    const idAt = (index: number): string => (this.spans.length + index).toString(16).padStart(16, '0');
    const received = {
      [ATTRIBUTE.received]: primitive,
      [ATTRIBUTE.parameters]: JSON.stringify({ frame, interface: innermost.interface }),
      [ATTRIBUTE.receivedPdu]: JSON.stringify(records.at(-1)),
      [ATTRIBUTE.carriers]: JSON.stringify(records.slice(0, -1)),
    };
    this.spans.push(
      {
        ...common,
        ...stationOf(ends[0]),
        spanId: idAt(1),
        parentSpanId: null,
        attributes: { [ATTRIBUTE.sent]: primitive },
      },
      { ...common, ...stationOf(ends[1]), spanId: idAt(2), parentSpanId: idAt(1), attributes: received },
    );
  }
}
