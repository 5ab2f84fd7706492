import type { DecodedPdu } from '@septet/captures';
import { printable, toHex, type Field } from '@septet/core';

export interface Detail {
  readonly verbose?: boolean;
  readonly data?: boolean;
}

/** The fields without the values of secrets, and with those of user data only on request. */
function disclosed(fields: readonly Field[], octets: Uint8Array, detail: Detail): readonly Field[] {
  return fields.map((field) => {
    const { name, offset, length, privacy, children } = field;
    if (privacy === 'secret' || (privacy && !detail.data)) return { name, offset, length, privacy };
    if (children) return { ...field, children: disclosed(children, octets, detail) };
    return privacy && field.value === undefined
      ? { ...field, value: toHex(octets.subarray(offset, offset + length)) }
      : field;
  });
}

function dataOf({ dissection, octets }: DecodedPdu): string {
  return dissection.payloads.map(({ offset, length }) => toHex(octets.subarray(offset, offset + length))).join('');
}

export function jsonLine(pdu: DecodedPdu, detail: Detail): string {
  const { frame, time, source, destination, dissection, octets } = pdu;
  const { protocol, type, summary, error, fields } = dissection;
  return JSON.stringify({
    frame,
    protocol,
    type,
    summary,
    error,
    time,
    interface: pdu.interface,
    source,
    destination,
    length: octets.length,
    fields: disclosed(fields, octets, detail),
    data: detail.data ? dataOf(pdu) : undefined,
  });
}

function fieldLines(fields: readonly Field[], indent: string): string[] {
  return fields.flatMap(({ name, value, length, privacy, children = [] }) => {
    const absent = privacy === 'secret' ? 'not shown' : children.length > 0 ? '' : `${length} octets`;
    return [`${indent}${name}: ${value ?? absent}`, ...fieldLines(children, `${indent}  `)];
  });
}

/** Nearly all text is plain, and this finds that out sooner than `printable` does. */
const safe = (text: string): string => (/[^ -~]/.test(text) ? printable(text) : text);

/** The first three columns, which the PDUs of one frame mostly share. */
let head = { frame: 0, source: '', destination: '', text: '' };
const protocolColumns = new Map<string, string>();

function headOf({ frame, time, source, destination, interface: name = '' }: DecodedPdu, start: number): string {
  if (head.frame !== frame || head.source !== source || head.destination !== destination) {
    const ends = source || destination ? `${source} > ${destination}` : name;
    const text = safe(`${String(frame).padStart(6)}  ${(time - start).toFixed(6).padStart(11)}  ${ends.padEnd(45)}  `);
    head = { frame, source, destination, text };
  }
  return head.text;
}

/** `start` is the time of the first frame. */
export function textLines(pdu: DecodedPdu, start: number, detail: Detail): string {
  const { protocol, summary, error, fields } = pdu.dissection;
  let column = protocolColumns.get(protocol);
  if (!column) protocolColumns.set(protocol, (column = safe(`${protocol.padEnd(6)}  `)));
  const line = headOf(pdu, start) + column + safe(error ? `${summary}: ${error}` : summary);
  if (!detail.verbose && !detail.data) return line;
  const indent = ' '.repeat(8);
  const data = detail.data && dataOf(pdu);
  const more = detail.verbose ? fieldLines(disclosed(fields, pdu.octets, detail), indent) : [];
  return [line, ...[...more, ...(data ? [`${indent}data: ${data}`] : [])].map(safe)].join('\n');
}
