import type { DecodedPdu } from '@septet/captures';
import { toHex, type Field } from '@septet/core';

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

/** The lines below a PDU's own. */
export function detailLines(pdu: DecodedPdu, detail: Detail): string[] {
  const indent = ' '.repeat(8);
  const data = detail.data && dataOf(pdu);
  return [
    ...(detail.verbose ? fieldLines(disclosed(pdu.dissection.fields, pdu.octets, detail), indent) : []),
    ...(data ? [`${indent}data: ${data}`] : []),
  ];
}
