import { context, encode, type Tag } from '@septet/iso/codecs/ber';
import {
  codeOf,
  CONFIRMED_SERVICES,
  REJECT_REASONS,
  SERVICE_ERRORS,
  SUPPORT_OPTIONS,
  type CodedChoice,
} from './codes.ts';
import { encodeResult } from './data.ts';
import { encodeSelection } from './names.ts';
import type { Pdu, ServiceError, Terms } from './pdu.ts';
import { CODECS, type Codec } from './services.ts';

const { bits, constructed, integer, nothing, text } = encode;

function encodeChoice({ alternatives, codes }: CodedChoice, alternative: string, code: string): Uint8Array {
  const choice = codeOf(alternatives, alternative);
  return integer(codeOf(codes[choice], code), context(choice));
}

function encodeError({ errorClass, code, description }: ServiceError, tag: Tag): Uint8Array {
  return constructed(tag, [
    constructed(context(0), [encodeChoice(SERVICE_ERRORS, errorClass, code)]),
    description !== undefined && text(description, context(2)),
  ]);
}

function encodeTerms(terms: Terms, tag: Tag): Uint8Array {
  const services = SUPPORT_OPTIONS.map((service) => terms.services.includes(service));
  return constructed(tag, [
    terms.pduSize !== undefined && integer(terms.pduSize, context(0)),
    integer(terms.outstandingCalling, context(1)),
    integer(terms.outstandingCalled, context(2)),
    terms.nesting !== undefined && integer(terms.nesting, context(3)),
    constructed(context(4), [
      integer(terms.version, context(0)),
      bits(terms.parameters, context(1)),
      bits(services, context(2)),
    ]),
  ]);
}

/** Throws `EncodeError` for a name or a value that is not written as mms.proto says. */
export function encodePdu(pdu: Pdu): Uint8Array {
  switch (pdu.name) {
    case 'M-ERROR.indication':
      return constructed(context(2), [integer(pdu.invokeId, context(0)), encodeError(pdu, context(2))]);
    case 'M-INFORMATION-REPORT.indication': {
      const results = constructed(context(0), pdu.results.map(encodeResult));
      return constructed(context(3), [constructed(context(0), [encodeSelection(pdu), results])]);
    }
    case 'M-REJECT.indication':
      return constructed(context(4), [
        pdu.invokeId !== undefined && integer(pdu.invokeId, context(0)),
        encodeChoice(REJECT_REASONS, pdu.pduType, pdu.code),
      ]);
    case 'cancel-Request':
      return integer(pdu.invokeId, context(5));
    case 'cancel-Error':
      return constructed(context(7), [integer(pdu.invokeId, context(0)), encodeError(pdu, context(1))]);
    case 'initiate-Request':
      return encodeTerms(pdu, context(8));
    case 'initiate-Response':
      return encodeTerms(pdu, context(9));
    case 'initiate-Error':
      return encodeError(pdu, context(10));
    case 'conclude-Request':
      return nothing(context(11));
    case 'conclude-Response':
      return nothing(context(12));
    case 'conclude-Error':
      return encodeError(pdu, context(13));
    default: {
      const codec = CODECS[pdu.name] as Codec<object>;
      const body = codec.encode(pdu, context(CONFIRMED_SERVICES.indexOf(codec.service)));
      return constructed(context(pdu.name.endsWith('.request') ? 0 : 1), [integer(pdu.invokeId), body]);
    }
  }
}
