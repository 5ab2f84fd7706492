// What a machine tells an operator of itself, for `septet connections`, `septet status` and the log.
import type { Faults } from './faults.ts';
import type { Primitive } from './service.ts';

/** One connection. What is left out is taken from the primitives that have crossed its channel. */
export interface ConnectionFacts {
  /** The channel to its user. One that has no user here, such as a call through a switch, has a word of its own. */
  readonly key: string;
  readonly peer?: string | undefined;
  readonly state?: string | undefined;
  /** What else an operator would ask, such as a class or a channel number. It must hold no user data. */
  readonly details?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** The rest is only for one that has no channel. `openedAt` is an `out.date`; the octets are its users'. */
  readonly openedAt?: number | undefined;
  readonly sent?: number | undefined;
  readonly received?: number | undefined;
  readonly retransmissions?: number | undefined;
}

/** What a protocol believes of the link that it runs on one of its lower ports. */
export interface LinkFacts {
  readonly port: string;
  readonly up: boolean;
  /** Why it is down, as a clause: "the other end does not answer". */
  readonly reason?: string | undefined;
  /** How often it has gone down. This reveals a failure that has come and gone between two looks. */
  readonly failures?: number | undefined;
}

/** The parameters by which services name the other end, in a request and in an indication. */
export const PARTY_PARAMETERS = {
  called: ['calledHost', 'calledAddress', 'destination'],
  calling: ['callingHost', 'callingAddress', 'source'],
} as const;

export function partyOf(primitive: Primitive, party: keyof typeof PARTY_PARAMETERS): string | undefined {
  const values = primitive as unknown as Record<string, unknown>;
  return PARTY_PARAMETERS[party].map((name) => values[name]).find((value) => typeof value === 'string');
}

/** Why a medium or line is down when no replica runs it. */
export const NO_SERVICE = 'its service does not answer';

/** Why nothing crosses a medium or line with these faults, if that is so. */
export function outageOf({ cut, loss, corruption }: Faults): string | undefined {
  if (cut) return 'it is cut';
  if (loss >= 1) return 'it loses every frame';
  return corruption >= 1 ? 'it corrupts every frame' : undefined;
}

/** The faults other than a cut, such as "5% loss, 20 ms delay"; empty if there is none. */
export function describeFaults(faults: Faults): string {
  const rates = (['loss', 'duplication', 'reordering', 'corruption'] as const)
    .filter((rate) => faults[rate] > 0)
    .map((rate) => `${Number((100 * faults[rate]).toPrecision(6))}% ${rate}`);
  return [...rates, ...(faults.delay > 0 ? [`${faults.delay} ms delay`] : [])].join(', ');
}
