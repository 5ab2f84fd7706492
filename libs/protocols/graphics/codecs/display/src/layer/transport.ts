import { EMPTY, type Named } from '@septet/core';
import type { TransportPrimitive } from '@septet/primitives/transport';

type Of<Name extends TransportPrimitive['name']> = Named<TransportPrimitive, Name>;

export function connectRequest(host: string, tsap: string): Of<'T-CONNECT.request'> {
  const calledTsap = new TextEncoder().encode(tsap);
  return {
    name: 'T-CONNECT.request',
    calledAddress: host,
    callingAddress: '',
    calledTsap,
    callingTsap: EMPTY,
    expedited: false,
    userData: EMPTY,
  };
}

const OVERLAY_TSAP = 'overlay';

/** Calls a display in order to add to its picture. RFC 292 itself can only begin a picture by erasing the last. */
export function overlayRequest(host: string, tsap: string): Of<'T-CONNECT.request'> {
  return { ...connectRequest(host, tsap), callingTsap: new TextEncoder().encode(OVERLAY_TSAP) };
}

export function isOverlay({ callingTsap }: Of<'T-CONNECT.indication'>): boolean {
  return new TextDecoder().decode(callingTsap) === OVERLAY_TSAP;
}

export const CONNECT_RESPONSE: Of<'T-CONNECT.response'> = {
  name: 'T-CONNECT.response',
  expedited: false,
  userData: EMPTY,
};

const LONGEST_DISCONNECT_DATA = 64;

/** The graphics protocols have no error reply, so a complaint travels as the disconnect's user data. */
export function disconnectRequest(complaint = ''): Of<'T-DISCONNECT.request'> {
  return {
    name: 'T-DISCONNECT.request',
    reason: 0,
    userData: new TextEncoder().encode(complaint).slice(0, LONGEST_DISCONNECT_DATA),
  };
}

const NORMAL_DISCONNECT = 128;

/** Why a connection ended, or nothing if its far user released it without complaint. */
export function complaintOf({ reason, userData, explanation }: Of<'T-DISCONNECT.indication'>): string | undefined {
  if (userData.length > 0) return new TextDecoder().decode(userData);
  return reason === NORMAL_DISCONNECT ? undefined : (explanation ?? 'The connection was lost.');
}
