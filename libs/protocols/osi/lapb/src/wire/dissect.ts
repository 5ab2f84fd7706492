import { FCS_LENGTH, hasValidFcs } from '@septet/codecs/hdlc';
import { toHex, type Dissection, type Dissector, type Field } from '@septet/core';
import { decodeContent } from './decode.ts';
import { headerLength, type Modulo } from './frame.ts';

export interface FrameFormat {
  /** Frames end in their check sequence, as on our lines. Most recordings of real lines leave it out. */
  readonly fcs: boolean;
  /** An I frame does not show it. A supervisory frame does, by its length. */
  readonly modulo: Modulo;
}

/** `carries` names the protocol in the information field, where it is always the same. */
export function frameDissector(protocol: string, format: FrameFormat, carries?: string): Dissector {
  return {
    protocol,
    hasNoSecrets: true,
    types: ['I', 'RR', 'RNR', 'REJ', 'SABM', 'SABME', 'DISC', 'UA', 'DM', 'FRMR'],
    fields: ['address', 'N(S)', 'N(R)', 'P/F', 'rejection', 'FCS'],
    dissect: (octets) => ({ protocol, ...dissectFrame(octets, format, carries) }),
  };
}

function dissectFrame(octets: Uint8Array, format: FrameFormat, carries?: string): Omit<Dissection, 'protocol'> {
  const end = octets.length - (format.fcs ? FCS_LENGTH : 0);
  const supervisory = ((octets[1] ?? 0) & 0b11) === 0b01;
  const modulo = supervisory && end === headerLength(128) ? 128 : format.modulo;
  const frame = decodeContent(octets, end, modulo);
  const start = 'receiveSequence' in frame ? headerLength(modulo) : 2;
  const words: string[] = [frame.name];
  const fields: Field[] = [{ name: 'address', offset: 0, length: 1, value: frame.address }];
  if (frame.name === 'I') {
    fields.push({ name: 'N(S)', offset: 1, length: 1, value: frame.sendSequence });
    words.push(`N(S) ${frame.sendSequence}`);
  }
  if ('receiveSequence' in frame) {
    fields.push({ name: 'N(R)', offset: start - 1, length: 1, value: frame.receiveSequence });
    words.push(`N(R) ${frame.receiveSequence}`);
  }
  fields.push({ name: 'P/F', offset: start - 1, length: 1, value: frame.pollFinal });
  if (frame.pollFinal) words.push('P/F');

  const rest = { offset: start, length: end - start };
  if (frame.name === 'FRMR') fields.push({ name: 'rejection', ...rest, value: toHex(octets.subarray(start, end)) });
  if (format.fcs) fields.push({ name: 'FCS', offset: end, length: FCS_LENGTH, value: toHex(octets.subarray(end)) });
  const intact = !format.fcs || hasValidFcs(octets);
  return {
    type: frame.name,
    summary: words.join(' '),
    fields,
    payloads:
      frame.name === 'I' && rest.length > 0 ? [{ ...rest, ...(intact && carries && { protocol: carries }) }] : [],
    ...(!intact && { error: 'The frame check sequence is wrong' }),
  };
}

export const lapbDissector = frameDissector('lapb', { fcs: true, modulo: 8 }, 'x25');

/** For recordings, which hold no check sequence. */
export const recordedLapbDissector = frameDissector('lapb', { fcs: false, modulo: 8 }, 'x25');

export const x75Dissector = frameDissector('x75', { fcs: true, modulo: 8 });
