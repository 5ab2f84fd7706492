// The called end of an association.
import { EMPTY, EncodeError, type Channel, type Named } from '@septet/core';
import type { Called, MmsTypes, Out } from '../state.ts';
import { ABSTRACT_SYNTAX, LEAST_PDU_SIZE, negotiate } from '../terms.ts';
import { readPdu } from '../wire/decode.ts';
import { encodePdu } from '../wire/encode.ts';
import { RejectedPdu, rejectOf, type Pdu, type Request } from '../wire/pdu.ts';
import { Refusal, type Device } from './device.ts';
import { BUFFER_TIMER, Control, controlsOwnedBy } from './reports.ts';
import { SERVICES, type Exchange } from './services.ts';
import { release } from './settings.ts';
import { Writing } from './writing.ts';

type Event = MmsTypes['fromBelow'];

const MOST_ASSOCIATIONS = 1000;
/** Diagnostics of the AARE. */
const NO_REASON = 1;
const CONTEXT_NOT_SUPPORTED = 2;

export function refuseCall(channel: Channel, out: Out, diagnostic: number, errorClass?: string, code = 'other'): void {
  const userData = errorClass ? encodePdu({ name: 'initiate-Error', errorClass, code }) : EMPTY;
  out.send(channel, { name: 'A-ASSOCIATE.response', result: 'reject', diagnostic, abstractSyntaxes: [], userData });
  out.close(channel);
}

/** A layer that has no device takes no calls. */
export const refuseAsClient = (channel: Channel, out: Out): void => refuseCall(channel, out, CONTEXT_NOT_SUPPORTED);

function associate({ state, out }: Device, call: Named<Event, 'A-ASSOCIATE.indication'>, channel: Channel): void {
  if (!call.abstractSyntaxes.includes(ABSTRACT_SYNTAX)) return refuseCall(channel, out, CONTEXT_NOT_SUPPORTED);
  const pdu = readPdu(call.userData);
  const refuse = (errorClass: string, code: string): void => refuseCall(channel, out, NO_REASON, errorClass, code);
  if (pdu instanceof RejectedPdu || pdu.name !== 'initiate-Request') return refuse('initiate', 'other');
  const terms = negotiate(pdu, out.config.pduSize);
  if (terms.pduSize < LEAST_PDU_SIZE) return refuse('initiate', 'max-segment-insufficient');
  if (state.associations.size >= MOST_ASSOCIATIONS) return refuse('resource', 'capability-unavailable');
  state.associations.set(channel, {
    ...{ channel, peer: call.callingHost ?? '', openedAt: out.date, pduSize: terms.pduSize, concluded: false },
    ...{ lists: new Map(), files: new Map(), lastHandle: 0 },
  });
  const userData = encodePdu({ name: 'initiate-Response', ...terms });
  out.send(channel, { name: 'A-ASSOCIATE.response', result: 'accept', abstractSyntaxes: [ABSTRACT_SYNTAX], userData });
}

function responseTo(request: Request, exchange: Exchange): Uint8Array {
  const { invokeId } = request;
  try {
    const body = (SERVICES[request.name] as (request: Request, exchange: Exchange) => object)(request, exchange);
    const octets = encodePdu({ ...body, name: request.name.replace('.request', '.confirm'), invokeId } as Pdu);
    if (octets.length > exchange.client.pduSize) throw new Refusal('service', 'pdu-size');
    return octets;
  } catch (error) {
    // A name or a value that the client itself gave may be one that cannot be sent back.
    const refusal = error instanceof EncodeError ? new Refusal('service', 'other') : error;
    if (!(refusal instanceof Refusal)) throw error;
    return encodePdu({ name: 'M-ERROR.indication', invokeId, errorClass: refusal.errorClass, code: refusal.code });
  }
}

function leave(device: Device, client: Called): void {
  for (const control of controlsOwnedBy(device, client)) release(control);
}

function receive(device: Device, client: Called, octets: Uint8Array): void {
  const send = (pdu: Pdu | Uint8Array): void => device.send(client.channel, pdu);
  if (client.concluded) return device.out.drop('concluded');
  const pdu = readPdu(octets);
  if (pdu instanceof RejectedPdu) {
    device.out.warn(`A PDU from ${client.peer} was rejected: ${pdu.message}`);
    return send(pdu.reject);
  }
  switch (pdu.name) {
    case 'conclude-Request':
      leave(device, client);
      client.concluded = true;
      return send({ name: 'conclude-Response' });
    case 'cancel-Request':
      // Every request is answered at once, so none is left to cancel.
      return send({ name: 'cancel-Error', invokeId: pdu.invokeId, errorClass: 'cancel', code: 'invoke-id-unknown' });
    case 'M-REJECT.indication':
    case 'M-INFORMATION-REPORT.indication':
      return device.out.drop('not for a server');
    case 'M-ERROR.indication':
      return send(rejectOf('confirmed-errorPDU', 'invalid-invokeID', pdu.invokeId));
  }
  if (!('invokeId' in pdu) || !pdu.name.startsWith('M-')) return send(rejectOf('pdu-error', 'invalid-pdu'));
  if (pdu.name.endsWith('.confirm')) return send(rejectOf('confirmed-responsePDU', 'invalid-invokeID', pdu.invokeId));
  const writing = new Writing(device, client);
  send(responseTo(pdu as Request, { device, client, writing }));
  writing.finish();
}

export function endAssociation(device: Device, client: Called): void {
  leave(device, client);
  device.state.associations.delete(client.channel);
  device.out.close(client.channel);
}

export function serve(device: Device, event: Event, channel: Channel): void {
  const { out } = device;
  const client = device.state.associations.get(channel);
  if (event.name === 'A-ASSOCIATE.indication') return associate(device, event, channel);
  if (!client) return out.close(channel);
  if (event.name === 'P-DATA.indication') {
    receive(device, client, event.userData);
    // A client that does not take its answers gets no credit for more requests.
    return out.hold(channel, out.congested(channel));
  }
  if (event.name === 'A-RELEASE.indication') out.send(channel, { name: 'A-RELEASE.response', userData: EMPTY });
  endAssociation(device, client);
}

export function drained(device: Device, client: Called): void {
  device.out.hold(client.channel, false);
  for (const control of controlsOwnedBy(device, client)) control.deliver();
}

export function reportDue(device: Device, timer: string, name: string): void {
  const control = new Control(device, name);
  if (timer === BUFFER_TIMER) control.flush();
  else control.reportAll('period');
}
