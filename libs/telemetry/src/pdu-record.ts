import { dissect, type Dissector, type Field } from '@septet/core';
import type { PduRecord } from '@septet/traces';

/** A span shows no octet or field beyond these. */
const LONGEST_SHOWN = 2048;
const MOST_FIELDS = 200;

function holdsSecret(fields: readonly Field[]): boolean {
  return fields.some(({ privacy, children }) => privacy === 'secret' || holdsSecret(children ?? []));
}

/**
 * Describes a PDU for a trace. An octet is shown only if it lies in a field that the dissector names and does not mark
 * as private; or, with `userData`, if the PDU holds no secret.
 */
export function recordPdu(
  dissector: Dissector,
  pdu: Uint8Array,
  userData: boolean,
): { record: PduRecord; secret: boolean } {
  const dissection = dissect(dissector, pdu);
  const secret = holdsSecret(dissection.fields);
  const showAll = userData && !secret;
  const shown = new Uint8Array(Math.min(pdu.length, LONGEST_SHOWN));
  const hidden = showAll ? [] : [...dissection.payloads];
  let budget = MOST_FIELDS;

  const censor = (fields: readonly Field[]): Field[] =>
    fields.slice(0, Math.max(budget, 0)).map((field) => {
      const { name, offset, length, privacy, children } = field;
      budget--;
      if (privacy && !showAll) {
        hidden.push(field);
        return { name, offset, length, privacy };
      }
      if (children?.length) return { ...field, children: censor(children) };
      shown.fill(1, offset, offset + length);
      return typeof field.value === 'string' ? { ...field, value: field.value.slice(0, LONGEST_SHOWN) } : field;
    });
  const fields = censor(dissection.fields);
  if (showAll) shown.fill(1);
  for (const { offset, length } of hidden) shown.fill(0, offset, offset + length);

  const octets = [];
  for (let offset = shown.indexOf(1); offset >= 0;) {
    const gap = shown.indexOf(0, offset);
    const end = gap < 0 ? shown.length : gap;
    octets.push({ offset, hex: Buffer.from(pdu.buffer, pdu.byteOffset + offset, end - offset).toString('hex') });
    offset = shown.indexOf(1, end);
  }
  const payloads = dissection.payloads.slice(0, MOST_FIELDS);
  return { record: { ...dissection, fields, payloads, length: pdu.length, octets }, secret };
}
