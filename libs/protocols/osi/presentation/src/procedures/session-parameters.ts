import { DialogueError, LARGEST_NUMBER, LONGEST, requireLength, requireRange } from '@septet/osi/codecs/dialogue';
import type { SessionParameters } from '@septet/primitives/presentation';
import type { SAccept, SConnect, Subset } from '@septet/primitives/session';

/** 2.2.1.1. */
const SMALLEST_SSDU = 82;

export function requireSessionSubset(subset: Subset): void {
  if (subset !== 'c' && subset !== 'd') throw new DialogueError('the session subset must be C or D');
}

/** The parameters that pass through, checked here because the session layer would take a fault in them as ours. */
export function toSession({ subset: _, ...parameters }: SessionParameters = {}): Omit<SessionParameters, 'subset'> {
  const { connectionIdentifier, initialSerialNumber = 0, maxSsduToAcceptor, maxSsduToInitiator } = parameters;
  if (connectionIdentifier) requireLength(connectionIdentifier, LONGEST.identifier, 'the connection identifier');
  requireRange(initialSerialNumber, 0, LARGEST_NUMBER, 'the initial serial number');
  for (const size of [maxSsduToAcceptor, maxSsduToInitiator]) {
    if (size) requireRange(size, SMALLEST_SSDU, LARGEST_NUMBER, 'a stated SSDU size');
  }
  return parameters;
}

export function fromSession(primitive: SConnect | SAccept): SessionParameters {
  const { tokens, initialSerialNumber, connectionIdentifier, maxSsduToAcceptor, maxSsduToInitiator } = primitive;
  return { tokens, initialSerialNumber, connectionIdentifier, maxSsduToAcceptor, maxSsduToInitiator };
}

/** A user's name is its session address (3.4.3). */
export function addressOf(user: string): Uint8Array {
  const address = new TextEncoder().encode(user);
  requireLength(address, LONGEST.address, "a user's name");
  return address;
}

export function userAt(address: Uint8Array | undefined): string {
  return new TextDecoder().decode(address);
}
