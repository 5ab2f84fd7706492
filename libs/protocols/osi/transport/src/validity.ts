import type { Out } from './events.ts';
import { termsOf } from './procedures/negotiation.ts';
import { formatFor, isNumbered } from './procedures/numbering.ts';
import type { Connection } from './state.ts';
import { REJECT_CAUSE, TpduError, type Tpdu } from './wire/tpdu.ts';

/** A TPDU that should have a checksum and has none is as suspect as one whose checksum is wrong (6.17.3). */
export function lacksChecksum(connection: Connection | undefined, tpdu: Tpdu, out: Out): boolean {
  if (tpdu.checksum) return false;
  if (tpdu.name === 'CR') return tpdu.protocolClass === 4;
  if (!connection?.terms.checksum) return false;
  if (tpdu.name === 'CC') return tpdu.protocolClass === 4 && termsOf(tpdu, out.config).checksum;
  // A responder that has no class 4 refuses without one.
  return connection.peerReference !== 0;
}

/** Table 8. RFC 1006 peers send DR in class 0, and have their own ED. */
function exists({ terms, state }: Connection, { name }: Tpdu, tcp: boolean): boolean {
  const { protocolClass } = terms;
  switch (name) {
    case 'DR':
      return protocolClass > 0 || tcp || state !== 'open';
    case 'DC':
      return protocolClass > 0;
    case 'ED':
      return terms.expedited;
    case 'EA':
      return terms.expedited && terms.expeditedAcknowledgement;
    case 'AK':
      return isNumbered(terms) && !terms.receiptConfirmation;
    case 'RJ':
      return protocolClass === 1 || protocolClass === 3;
    default:
      return true;
  }
}

/** Throws unless the TPDU suits the class and options of its connection. Over TCP a DT may have any size. */
export function checkValidity(connection: Connection, tpdu: Tpdu, length: number, out: Out): void {
  const { terms, state } = connection;
  const tcp = out.config.network === 'tcp';
  if (state === 'closing' || (terms.protocolClass === 4 && connection.peerReference === 0)) return;
  if (!exists(connection, tpdu, tcp) || (tpdu.name === 'CR' && !tpdu.checksum && terms.protocolClass === 0)) {
    throw new TpduError(`this connection has no use for a ${tpdu.name}`, 1, REJECT_CAUSE.tpduType);
  }
  if ('format' in tpdu && tpdu.format !== formatFor(tpdu.name, terms)) {
    throw new TpduError(`a ${tpdu.name} is not in the format that was selected`, 0);
  }
  if (tpdu.name === 'DT' && length > terms.tpduSize && !tcp) {
    throw new TpduError(`a DT has ${length} octets, and may have ${terms.tpduSize}`, terms.tpduSize);
  }
}
