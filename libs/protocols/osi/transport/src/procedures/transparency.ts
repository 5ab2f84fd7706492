// What relays need, so that an RFC 1006 client and its server meet as they would without them: the very octets of the
// CR and the CC, and TCP's half-close. Between two relays a parameter of our own carries the first, and offers the second.
import { EMPTY, equalOctets } from '@septet/core';
import type { TAccept, TConnect } from '@septet/primitives/transport';
import type { Out } from '../events.ts';
import type { Connection } from '../state.ts';
import { decodeTpdu } from '../wire/decode.ts';
import { REASON, TpduError, type ConnectTpdu, type Tpdu } from '../wire/tpdu.ts';
import { packHeader, unpackHeader, type Elided } from '../wire/verbatim.ts';
import { termsOf } from './negotiation.ts';

/** A header of this length has no parameters. */
const BARE = 7;

/** Keeps the header of a CR or CC that a relay will pass on. Only class 0 means the same on every TCP connection. */
export function keepHeader(tpdu: Tpdu, octets: Uint8Array, { config }: Out): Tpdu {
  if (!config.relayed || config.network !== 'tcp' || (tpdu.name !== 'CR' && tpdu.name !== 'CC')) return tpdu;
  return tpdu.protocolClass === 0 ? { ...tpdu, header: octets.slice(0, (octets[0] ?? 0) + 1) } : tpdu;
}

/** The `verbatim` of the primitive for a CR or CC. A CC's TSAPs are known at both ends as those of its CR. */
export function verbatimOf(tpdu: ConnectTpdu, request: ConnectTpdu, { config }: Out): Pick<TAccept, 'verbatim'> {
  if (!config.relayed) return {};
  const packed = tpdu.header && packHeader(tpdu.header, { ...request, security: tpdu.security });
  const header = config.network === 'tcp' ? packed : tpdu.relayedHeader;
  return header ? { verbatim: { header } } : {};
}

/** The peer's CR or CC, if this entity could have sent it in place of its own. */
function restore<T extends ConnectTpdu>(own: T, packed: Uint8Array, elided: Elided, out: Out): T | undefined {
  const header = own.protocolClass === 0 ? unpackHeader(packed, elided) : undefined;
  if (!header) return undefined;
  let theirs: Tpdu;
  try {
    theirs = decodeTpdu(header, { tolerant: true });
  } catch (error) {
    if (error instanceof TpduError) return undefined;
    throw error;
  }
  if (theirs.name !== own.name || theirs.protocolClass !== 0 || theirs.checksum) return undefined;
  if (termsOf(theirs, out.config).expedited !== termsOf(own, out.config).expedited) return undefined;
  return { ...(theirs as T), header, userData: own.userData };
}

/** Adds the parameter to a CR or CC: with the header if there is room, or else empty. */
function carrying<T extends ConnectTpdu>(tpdu: T, header: Uint8Array, fits: (tpdu: T) => boolean, out: Out): T {
  const [whole, empty] = [header, EMPTY].map((relayedHeader) => ({ ...tpdu, relayedHeader })) as [T, T];
  if (fits(whole)) return whole;
  out.warn(`A ${tpdu.name} is too long to be carried as it is. The far relay will send one of its own.`);
  return fits(empty) ? empty : tpdu;
}

/** The CR to send for a T-CONNECT.request, given the one that this entity has made. */
export function relayedRequest(
  own: ConnectTpdu<'CR'>,
  call: TConnect,
  fits: (tpdu: ConnectTpdu) => boolean,
  out: Out,
): ConnectTpdu<'CR'> {
  if (!call.verbatim || !out.config.relayed) return own;
  if (out.config.network !== 'tcp') return carrying(own, call.verbatim.header, fits, out);
  const theirs = restore(own, call.verbatim.header, call, out);
  const sameTsaps = (['callingTsap', 'calledTsap'] as const).every((tsap) =>
    equalOctets(theirs?.[tsap] ?? EMPTY, call[tsap]),
  );
  return theirs && sameTsaps && termsOf(theirs, out.config).tpduSize <= out.config.largestTpduSize ? theirs : own;
}

/** The CC to send for a T-CONNECT.response. It also settles whether the connection has a half-close. */
export function relayedConfirm(
  connection: Connection,
  own: ConnectTpdu<'CC'>,
  { verbatim, security }: TAccept,
  fits: (tpdu: ConnectTpdu) => boolean,
  out: Out,
): ConnectTpdu<'CC'> {
  const { request, terms } = connection;
  if (!verbatim || !request || !verbatimOf(request, request, out).verbatim) return own;
  if (out.config.network !== 'tcp') {
    const confirm = carrying(own, verbatim.header, fits, out);
    connection.halfClose = confirm.relayedHeader !== undefined;
    return confirm;
  }
  connection.halfClose = true;
  const theirs = restore(own, verbatim.header, { ...request, security }, out);
  // S7 clients take only a CC with the size and both TSAPs, so one without any parameter is given them.
  if (!theirs?.header || theirs.header.length === BARE) return own;
  const { tpduSize } = termsOf(theirs, out.config);
  if (Math.min(tpduSize, termsOf(request, out.config).tpduSize) > terms.tpduSize) return own;
  connection.terms = { ...terms, tpduSize: Math.min(terms.tpduSize, tpduSize) };
  new DataView(theirs.header.buffer, theirs.header.byteOffset).setUint16(2, request.source);
  return { ...theirs, destination: request.source };
}

export function indicateHalfClose({ user }: Connection, out: Out): void {
  const explanation = 'The peer has finished sending.';
  if (user === undefined) return;
  out.send(user, { name: 'T-DISCONNECT.indication', reason: REASON.normal, userData: EMPTY, explanation, half: true });
}
