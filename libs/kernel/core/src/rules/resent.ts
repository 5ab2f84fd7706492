// Octets do not say whether they have been sent before. So while a network has rules, the layer that repeats a PDU
// says so in its cause, which the layers below pass on, until the PDU reaches the layer's peer.
import type { Cause, TraceContext } from '../machine.ts';

/** Carries the mark for a unit that has no trace. */
const UNTRACED: TraceContext = { traceId: '', spanId: '', secret: false, unsampled: true };

/** `cause`, saying that the PDUs of just these protocols are retransmissions. */
export function withResent(cause: Cause, protocols: readonly string[]): Cause {
  if (protocols.length > 0) return { ...(cause ?? UNTRACED), resent: protocols };
  if (!cause?.resent) return cause;
  return cause.traceId === '' ? null : { ...cause, resent: undefined };
}
