import { DecodeError } from '@septet/core';
import { context, decode, UNIVERSAL, type Element } from '@septet/iso/codecs/ber';
import { CONFIRMED_SERVICES, nameOf, REJECT_REASONS, SERVICE_ERRORS, SUPPORT_OPTIONS } from './codes.ts';
import { UNCONFIRMED_SERVICES, type CodedChoice } from './codes.ts';
import { decodeResult } from './data.ts';
import { decodeSelection } from './names.ts';
import { MAX_PDU_SIZE, RejectedPdu, rejectOf, TooDeep, type Pdu, type ServiceError, type Terms } from './pdu.ts';
import { CODECS, uint32Of } from './services.ts';

const codecsOf = (suffix: string): Map<number, keyof typeof CODECS> =>
  new Map(
    Object.entries(CODECS)
      .filter(([name]) => name.endsWith(suffix))
      .map(([name, { service }]) => [CONFIRMED_SERVICES.indexOf(service), name as keyof typeof CODECS]),
  );

const REQUESTS = codecsOf('.request');
const RESPONSES = codecsOf('.confirm');

export function elementOf(octets: Uint8Array): Element {
  if (octets.length > MAX_PDU_SIZE) throw new DecodeError(`the PDU is longer than ${MAX_PDU_SIZE} octets`);
  return decode(octets);
}

export function decodeChoice({ alternatives, codes }: CodedChoice, element: Element): [string, string] {
  return [nameOf(alternatives, element.choice), nameOf(codes[element.choice], element.integer())];
}

function decodeError(error: Element): ServiceError {
  const [errorClass, code] = decodeChoice(SERVICE_ERRORS, error.need(context(0), 'error class').inner);
  return { errorClass, code, description: error.find(context(2))?.text() };
}

export function decodeServices(options: Element): string[] {
  const bits = options.bits();
  return SUPPORT_OPTIONS.filter((_service, bit) => bits[bit]);
}

function decodeTerms(pdu: Element): Terms {
  const detail = pdu.need(context(4), 'detail');
  return {
    pduSize: pdu.find(context(0))?.integer(),
    outstandingCalling: pdu.need(context(1), 'number of outstanding requests').integer(),
    outstandingCalled: pdu.need(context(2), 'number of outstanding requests').integer(),
    nesting: pdu.find(context(3))?.integer(),
    version: detail.need(context(0), 'version').integer(),
    parameters: detail.need(context(1), 'parameter options').bits(),
    services: decodeServices(detail.need(context(2), 'service options')),
  };
}

/** Runs a decoder, and words its failure as a Reject PDU. */
function rejecting<T>(read: () => T, pduType: string, code: string, invokeId?: number): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DecodeError) || error instanceof RejectedPdu) throw error;
    const reason = error instanceof TooDeep ? 'max-recursion-exceeded' : code;
    throw new RejectedPdu(error.message, rejectOf(pduType, reason, invokeId));
  }
}

function decodeConfirmed(pdu: Element, isRequest: boolean): Pdu {
  const invokeId = uint32Of(pdu.need(UNIVERSAL.integer, 'invoke ID'));
  const pduType = isRequest ? 'confirmed-requestPDU' : 'confirmed-responsePDU';
  const body = pdu.at(1, 'service');
  if (isRequest && body.tag === UNIVERSAL.sequence) {
    throw new RejectedPdu('modifiers are not offered', rejectOf(pduType, 'unrecognized-modifier', invokeId));
  }
  const name = (isRequest ? REQUESTS : RESPONSES).get(body.choice);
  if (!name) {
    const message = `the service ${nameOf(CONFIRMED_SERVICES, body.choice)} is not offered`;
    throw new RejectedPdu(message, rejectOf(pduType, 'unrecognized-service', invokeId));
  }
  const read = (): Pdu => ({ name, invokeId, ...CODECS[name].decode(body) }) as Pdu;
  return rejecting(read, pduType, isRequest ? 'invalid-argument' : 'invalid-result', invokeId);
}

function decodeUnconfirmed(pdu: Element): Pdu {
  const body = pdu.at(0, 'service');
  if (body.choice !== 0) {
    const message = `the service ${nameOf(UNCONFIRMED_SERVICES, body.choice)} is not offered`;
    throw new RejectedPdu(message, rejectOf('unconfirmedPDU', 'unrecognized-service'));
  }
  const results = body.at(1, 'results').children.map(decodeResult);
  return { name: 'M-INFORMATION-REPORT.indication', ...decodeSelection(body.at(0, 'variables')), results };
}

function decodeAny(pdu: Element): Pdu {
  switch (pdu.choice) {
    case 0:
    case 1:
      return decodeConfirmed(pdu, pdu.choice === 0);
    case 2: {
      const invokeId = uint32Of(pdu.need(context(0), 'invoke ID'));
      const read = (): ServiceError => decodeError(pdu.need(context(2), 'error'));
      const error = rejecting(read, 'confirmed-errorPDU', 'invalid-serviceError', invokeId);
      return { name: 'M-ERROR.indication', invokeId, ...error };
    }
    case 3:
      return rejecting(() => decodeUnconfirmed(pdu), 'unconfirmedPDU', 'invalid-argument');
    case 4: {
      const invokeId = pdu.find(context(0));
      const [pduType, code] = decodeChoice(REJECT_REASONS, pdu.at(invokeId ? 1 : 0, 'reason'));
      return rejectOf(pduType, code, invokeId && uint32Of(invokeId));
    }
    case 5:
      return { name: 'cancel-Request', invokeId: uint32Of(pdu) };
    case 6:
      throw new RejectedPdu('nothing was cancelled', rejectOf('cancel-responsePDU', 'invalid-invokeID', uint32Of(pdu)));
    case 7: {
      const invokeId = uint32Of(pdu.need(context(0), 'invoke ID'));
      return { name: 'cancel-Error', invokeId, ...decodeError(pdu.need(context(1), 'error')) };
    }
    case 8:
      return { name: 'initiate-Request', ...decodeTerms(pdu) };
    case 9:
      return { name: 'initiate-Response', ...decodeTerms(pdu) };
    case 10:
      return { name: 'initiate-Error', ...decodeError(pdu) };
    case 11:
      return { name: 'conclude-Request' };
    case 12:
      return { name: 'conclude-Response' };
    case 13:
      return { name: 'conclude-Error', ...decodeError(pdu) };
    default:
      throw new RejectedPdu('this is not an MMS PDU', rejectOf('pdu-error', 'unknown-pdu-type'));
  }
}

/** Throws `RejectedPdu`. */
export function decodePdu(octets: Uint8Array): Pdu {
  return rejecting(() => decodeAny(elementOf(octets)), 'pdu-error', 'invalid-pdu');
}

/** The same for a machine, to which a PDU that it must reject is one more event. */
export function readPdu(octets: Uint8Array): Pdu | RejectedPdu {
  try {
    return decodePdu(octets);
  } catch (error) {
    if (error instanceof RejectedPdu) return error;
    throw error;
  }
}
