// What a machine tells an operator of itself, for `septet connections`, `septet status` and the log.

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
}

/** What a protocol believes of the link that it runs on one of its lower ports. */
export interface LinkFacts {
  readonly port: string;
  readonly up: boolean;
  /** Why it is down, as a clause: "the other end does not answer". */
  readonly reason?: string | undefined;
}
