// What this implementation proposes and accepts when an association begins (ISO 9506-2, 8.2).
import type { Identity } from './model/model.ts';
import { MAX_NESTING, type Terms } from './wire/pdu.ts';
import { CODECS } from './wire/services.ts';

export const APPLICATION_CONTEXT = '1.0.9506.2.3';
export const ABSTRACT_SYNTAX = '1.0.9506.2.1';
/** A smaller PDU could not hold a name or an error. */
export const LEAST_PDU_SIZE = 128;

/** What a client answers if the device asks who it is, as a TASE.2 peer does. */
export const OWN_IDENTITY: Identity = { vendor: 'Septet', model: 'MMS client', revision: '1' };

const SERVICES = [
  ...new Set(Object.values(CODECS).map(({ service }) => service)),
  'informationReport',
  'conclude',
  'cancel',
];

export const ownTerms = (pduSize: number): Terms & { readonly pduSize: number } => ({
  pduSize,
  outstandingCalling: 10,
  outstandingCalled: 10,
  nesting: MAX_NESTING,
  version: 1,
  // Arrays, structures, names, alternate access, and named variable lists.
  parameters: Array.from('11110001000', (bit) => bit === '1'),
  services: SERVICES,
});

/** The terms that answer a proposal: no more than either end offers. */
export function negotiate(proposed: Terms, pduSize: number): Terms & { readonly pduSize: number } {
  const own = ownTerms(pduSize);
  return {
    ...own,
    pduSize: Math.min(pduSize, proposed.pduSize ?? pduSize),
    outstandingCalling: Math.max(1, Math.min(own.outstandingCalling, proposed.outstandingCalling)),
    outstandingCalled: Math.max(1, Math.min(own.outstandingCalled, proposed.outstandingCalled)),
    nesting: Math.min(MAX_NESTING, proposed.nesting ?? MAX_NESTING),
    version: Math.min(own.version, proposed.version),
    parameters: own.parameters.map((offered, bit) => offered && proposed.parameters[bit] === true),
  };
}
