import type { CaptureProtocol, FrameReader, ProtocolCodes } from '../protocol.ts';

type Header = keyof ProtocolCodes;

/** The protocols that the decoder follows by itself. */
const OWN: readonly CaptureProtocol[] = [
  { protocol: 'ip', codes: { etherType: [0x0800, 0x86dd], ppp: [0x21, 0x57], ip: [4, 41], wireshark: ['ipv6'] } },
  { protocol: 'ethernet', codes: { sita: [0x02], wireshark: ['eth_withoutfcs', 'eth_withfcs', 'eth_maybefcs'] } },
];

/** Tells which protocol a header or a link type stands for. Where two claim the same code, the first has it. */
export class Directory {
  private readonly codes = new Map<string, Map<number | string, string>>();
  private readonly readers = new Map<number, Map<string, FrameReader>>();

  constructor(protocols: readonly CaptureProtocol[]) {
    for (const { protocol, codes = {}, linkTypes = {} } of [...OWN, ...protocols]) {
      for (const [header, values] of Object.entries<ProtocolCodes[Header]>({ ...codes })) {
        const known = this.codes.get(header) ?? new Map<number | string, string>();
        for (const value of values ?? []) if (!known.has(value)) known.set(value, protocol);
        this.codes.set(header, known);
      }
      for (const [linkType, reader] of Object.entries(linkTypes)) {
        const known = this.readers.get(Number(linkType)) ?? new Map<string, FrameReader>();
        this.readers.set(Number(linkType), known.set(protocol, reader));
      }
    }
  }

  protocolAt(header: Header, code: number | string | undefined): string | undefined {
    return code === undefined ? undefined : this.codes.get(header)?.get(code);
  }

  /** By their protocols' names. */
  readersOf(linkType: number): ReadonlyMap<string, FrameReader> | undefined {
    return this.readers.get(linkType);
  }
}
