import { partyOf, payloadSizeOf, selectorOf, sizeOf, type Primitive, type Service } from '@septet/core';

/** What has crossed one connection, for an operator. It moves with the connection. */
export interface Usage {
  /** Milliseconds since 1970. */
  readonly openedAt: number;
  /** The user opened it, and not the provider. */
  readonly outgoing: boolean;
  /** The one that the opening primitive names. */
  readonly peer: string | undefined;
  /** Where it names none, as when a user first attaches and then waits for a partner: the last `host` since. */
  host?: string;
  readonly selector: string | undefined;
  /** Something has crossed against the direction of the opening primitive, or data has, where that needs no answer. */
  answered: boolean;
  /** Octets of payload, in each direction. */
  down: number;
  up: number;
  retransmissions: number;
}

const LONGEST_NAME = 128;

/** Some services carry data as lists of records or values, and so mark no payload. */
function structuredSize(primitive: Primitive): number {
  return sizeOf(Object.values(primitive).filter((parameter) => typeof parameter === 'object'));
}

/** Counts a primitive. A connection that a replica of release 0.1.0 opened has no usage, and gets none. */
export function countUsage(
  usage: Usage | undefined,
  service: Service,
  primitive: Primitive,
  date: () => number,
): Usage | undefined {
  const traits = service.primitives[primitive.name];
  if (!traits) return usage;
  const outgoing = traits.direction === 'down';
  if (!usage && traits.role === 'open') {
    const peer = partyOf(primitive, outgoing ? 'called' : 'calling')?.slice(0, LONGEST_NAME);
    const isAddress = selectorOf(service, primitive) === partyOf(primitive, 'called');
    const selector = isAddress ? undefined : selectorOf(service, primitive)?.slice(0, LONGEST_NAME);
    usage = { openedAt: date(), outgoing, peer, selector, answered: false, down: 0, up: 0, retransmissions: 0 };
  }
  if (!usage) return undefined;
  usage[traits.direction] +=
    traits.role === 'data' && !traits.payload ? structuredSize(primitive) : payloadSizeOf(traits, primitive);
  const { host } = primitive as { host?: unknown };
  if (!usage.peer && typeof host === 'string' && host !== '') usage.host = host.slice(0, LONGEST_NAME);
  usage.answered ||= outgoing !== usage.outgoing || traits.role === 'data';
  return usage;
}
