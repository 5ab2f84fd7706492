import { Directory } from './directory.ts';
import { discard, type Received } from './discard.ts';
import { addSegment, assemble, beginReassembly, reassemblyKey } from './reassembly.ts';
import type { Entity, Out, Pending } from './types.ts';
import { encodePdu } from './wire/encode.ts';
import { LIFETIME_UNIT, type Pdu, type Reason, type Segmentation } from './wire/pdu.ts';

export const REASSEMBLY_TIMER = 'reassembly';
/** Milliseconds that segments are kept after the last one that added to them, if their lifetime is not shorter. */
const LONGEST_REASSEMBLY = 5000;
/**
 * A reassembly is given up once this many later ones have begun. At speed an identifier comes round long before any
 * timer expires, and old segments must be gone by then.
 */
const REASSEMBLY_DISTANCE = 256;
/** Octets of unfinished data units in one partition. */
const MOST_RESERVED = 2 ** 20;

const expiryAfter = ({ lifetime }: Pdu, out: Out): number =>
  out.now + Math.min(LONGEST_REASSEMBLY, lifetime * LIFETIME_UNIT);

function release(entity: Entity, key: number, { reassembly }: Pending): void {
  entity.pending.delete(key);
  entity.reserved -= reassembly.length;
}

function giveUp(entity: Entity, key: number, pending: Pending, reason: Reason, out: Out): void {
  const { reassembly, from } = pending;
  const pdu = reassembly.first;
  release(entity, key, pending);
  // The rest of a data unit that did arrive, such as a duplicated segment, is not worth a report.
  if (reassembly.pieces[0]?.offset !== 0) return out.drop(reason);
  discard(entity, { pdu, octets: encodePdu(pdu, pdu.data), from }, reason, undefined, out);
}

function begin(
  entity: Entity,
  key: number,
  { pdu, from }: Received<Pdu>,
  segmentation: Segmentation,
  out: Out,
): Pending {
  const reassembly = beginReassembly(pdu, segmentation);
  const number = ++entity.begun;
  entity.reserved += reassembly.length;
  for (const [oldKey, old] of entity.pending) {
    if (old.number > number - REASSEMBLY_DISTANCE && entity.reserved <= MOST_RESERVED) break;
    giveUp(entity, oldKey, old, 'reassembly interference', out);
  }
  const pending = { reassembly, from, expires: expiryAfter(pdu, out), number };
  entity.pending.set(key, pending);
  if (!out.timerRunning(REASSEMBLY_TIMER)) out.startTimer(REASSEMBLY_TIMER, LIFETIME_UNIT);
  return pending;
}

export function expireReassemblies(entity: Entity, out: Out): void {
  for (const [key, pending] of entity.pending) {
    if (pending.expires <= out.now) giveUp(entity, key, pending, 'lifetime expired during reassembly', out);
  }
  if (entity.pending.size > 0) out.startTimer(REASSEMBLY_TIMER, LIFETIME_UNIT);
}

/** The Reassembly and PDU Decomposition functions (6.8, 6.2), for a data PDU that has reached its destination. */
export function accept(entity: Entity, received: Received<Pdu>, out: Out): void {
  const { pdu } = received;
  const { segmentation } = pdu;
  const { config } = out;
  const name = 'N-UNITDATA.indication';
  if (!segmentation || (!segmentation.more && segmentation.offset === 0)) {
    return out.up({
      name,
      destination: config.host,
      source: Directory.of(config).nameOf(pdu.source),
      userData: pdu.data,
    });
  }

  const key = reassemblyKey(pdu, segmentation);
  let pending = entity.pending.get(key);
  const missing = pending?.reassembly.missing ?? 0;
  if (pending && !addSegment(pending.reassembly, pdu, segmentation, out.cause)) {
    giveUp(entity, key, pending, 'reassembly interference', out);
    pending = undefined;
  }
  if (!pending) {
    pending = begin(entity, key, received, segmentation, out);
    addSegment(pending.reassembly, pdu, segmentation, out.cause);
  }
  const { reassembly } = pending;
  // On a slow line the segments of one datagram take longer to come than any one of them may be kept.
  if (reassembly.missing < missing) pending.expires = expiryAfter(pdu, out);
  if (reassembly.missing > 0) return;
  release(entity, key, pending);
  const source = Directory.of(config).nameOf(pdu.source);
  const links = reassembly.pieces.map(({ cause }) => cause).filter((cause) => cause && cause !== out.cause);
  out.up({ name, destination: config.host, source, userData: assemble(reassembly) }, { links });
}
