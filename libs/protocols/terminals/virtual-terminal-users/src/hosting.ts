import type { Named } from '@septet/core';
import type { VtPrimitive } from '@septet/primitives/vt';
import { DEVICE, DISPLAY, failure } from '@septet/terminals/virtual-terminal';
import type { Request } from './conventions.ts';

/** How a host answers whatever it has no use for. */
export function defaultAnswer(indication: VtPrimitive): Request | undefined {
  const diagnostic = failure('negotiation not supported');
  switch (indication.name) {
    case 'VT-DELIVER.indication':
      return indication.acknowledge ? { name: 'VT-ACK-RECEIPT.request' } : undefined;
    case 'VT-PERFORM-NEGOTIATION.indication':
      return { name: 'VT-PERFORM-NEGOTIATION.response', diagnostic, parameters: [] };
    case 'VT-CHANGE-ENCLOSURE.indication':
      return { name: 'VT-CHANGE-ENCLOSURE.response', diagnostic };
    default:
      return undefined;
  }
}

export function isInterrupt({
  area,
  information,
}: Named<VtPrimitive, 'VT-FREECSS.indication'>['writes'][number]): boolean {
  return area === DISPLAY && Boolean((information[0] ?? 0) & DEVICE.interrupt);
}

/** `why` has at most 31 characters. */
export function refusal(why: string): Request {
  return { name: 'VT-CONNECT.response', diagnostic: failure('non-standard reason', why) };
}
