import { appendFileSync } from 'node:fs';
import { LINK_TYPES, pcapngHeader, pcapngPacket } from '@septet/captures';
import { bytes, concat, EMPTY, OctetWriter } from '@septet/core';
import { encodeApdu } from '@septet/iso/acse';
import { OIDS } from '@septet/iso/codecs/names';
import { encodePdu, type Pdu } from '@septet/iso/mms';
import { encodePpdu } from '@septet/iso/presentation';
import { encodeSpdu } from '@septet/iso/session';
import type { Data } from '@septet/primitives/mms';

/** A TSDU, and whether the device sends it. */
type Message = readonly [tsdu: Uint8Array, fromDevice: boolean];

const DEVICES = 8;
/** The polling repeats after this many rounds, so that making the capture takes little time. */
const ROUNDS = 100;
const [ACSE, MMS] = [1, 3];

function association(): Message[] {
  const terms = { outstandingCalling: 5, outstandingCalled: 5, version: 1, parameters: [true], services: ['read'] };
  const [request, response] = (['initiate-Request', 'initiate-Response'] as const).map((name) => ({
    applicationContext: OIDS.mmsContext,
    information: [{ context: MMS, octets: encodePdu({ name, ...terms }) }],
  }));
  if (!request || !response) return [];
  const aarq = encodeApdu({ name: 'AARQ', knownVersion: true, called: {}, calling: {}, ...request });
  const aare = encodeApdu({ name: 'AARE', result: 0, source: 'user', diagnostic: 0, responding: {}, ...response });
  const selectors = { callingSelector: EMPTY, calledSelector: EMPTY };
  const definitions = [
    { id: ACSE, abstractSyntax: OIDS.acse, transferSyntaxes: [OIDS.ber] },
    { id: MMS, abstractSyntax: OIDS.mms, transferSyntaxes: [OIDS.ber] },
  ];
  const results = definitions.map(() => ({ result: 0, transferSyntax: OIDS.ber }));
  const cp = encodePpdu({ name: 'CP', ...selectors, definitions, values: [{ context: ACSE, octets: aarq }] });
  const cpa = encodePpdu({
    name: 'CPA',
    respondingSelector: EMPTY,
    results,
    values: [{ context: ACSE, octets: aare }],
  });
  const session = { versions: 2, requirements: 2, tsduSizes: [0, 0], ...selectors } as const;
  return [
    [encodeSpdu({ name: 'CN', ...session, userData: cp }), false],
    [encodeSpdu({ name: 'AC', ...session, userData: cpa }), true],
  ];
}

const value = (kind: Data['kind'], text: string, ...items: Data[]): Data => ({ kind, value: text, items });

/** What a control centre does all day: it reads one value and then several, writes one, and gets a report. */
function round(number: number): Message[] {
  const names = [1, 2, 3, 4].map((input) => `BAY1CTRL/GGIO1$MX$AnIn${input}`);
  const float = (index: number): Data => value('float32', String(Math.sin(number + index)));
  const stamp = value('utcTime', new Date(number * 1000).toISOString());
  const measured = names.map((_, index) => ({
    data: value('structure', '', value('structure', '', float(index)), value('bitString', '0'.repeat(13)), stamp),
  }));
  const [one, several, write] = [3 * number, 3 * number + 1, 3 * number + 2];
  const pdus: Pdu[] = [
    { name: 'M-READ.request', invokeId: one, variables: [`${names[0]}$mag$f`] },
    { name: 'M-READ.confirm', invokeId: one, variables: [], results: [{ data: float(0) }] },
    { name: 'M-READ.request', invokeId: several, variables: names },
    { name: 'M-READ.confirm', invokeId: several, variables: [], results: measured },
    { name: 'M-WRITE.request', invokeId: write, variables: ['BAY1CTRL/GGIO1$SP$Limit$setMag$f'], values: [float(9)] },
    { name: 'M-WRITE.confirm', invokeId: write, variables: [], results: [{}] },
    { name: 'M-INFORMATION-REPORT.indication', list: 'RPT', variables: [], results: measured.slice(2) },
  ];
  return pdus.map((pdu) => {
    const userData = encodePpdu({ name: 'TD', values: [{ context: MMS, octets: encodePdu(pdu) }] });
    return [encodeSpdu({ name: 'DT', userData }), !pdu.name.endsWith('.request')];
  });
}

const STATIONS = bytes('020000000002 020000000001 0800');
const IP_FLAGS = bytes('0000 4000 40 06 0000');
const TCP_FLAGS = bytes('5018 ffff 0000 0000');
const CLASS_0_DT = bytes('02 f0 80');

/** Gives the Ethernet frames of one RFC 1006 connection. */
function connection(device: number): (message: Message) => Uint8Array {
  const client = { address: 0xc0000201, port: 50_000 + device, sequence: 1 };
  const server = { address: 0xc0000210 + device, port: 102, sequence: 1 };
  return ([tsdu, fromDevice]) => {
    const [from, to] = fromDevice ? [server, client] : [client, server];
    const length = 7 + tsdu.length;
    const frame = new OctetWriter(54 + length).octets(STATIONS);
    frame
      .uint16(0x4500)
      .uint16(40 + length)
      .octets(IP_FLAGS)
      .uint32(from.address)
      .uint32(to.address);
    frame.uint16(from.port).uint16(to.port).uint32(from.sequence).uint32(to.sequence).octets(TCP_FLAGS);
    from.sequence += length;
    return frame.uint16(0x0300).uint16(length).octets(CLASS_0_DT).octets(tsdu).finish();
  };
}

/** Writes a capture in which every frame is one MMS PDU, and returns how many there are. */
export function writeMmsCapture(path: string, size: number): number {
  const connections = Array.from({ length: DEVICES }, (_, device) => connection(device));
  const polling = Array.from({ length: ROUNDS }, (_, number) => round(number)).flat();
  let frames = 0;
  appendFileSync(path, pcapngHeader([{ linkType: LINK_TYPES.ethernet }]));
  for (let [written, messages] = [0, association()]; written < size; messages = polling) {
    const packets = messages.flatMap((message) =>
      connections.map((frameOf) => pcapngPacket({ interface: 0, date: ++frames, octets: frameOf(message) })),
    );
    const batch = concat(packets);
    appendFileSync(path, batch);
    written += batch.length;
  }
  return frames;
}
