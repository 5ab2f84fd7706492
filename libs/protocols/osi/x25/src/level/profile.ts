import type { Modulo } from '../wire/packet.ts';

export type Range = readonly [lowest: number, highest: number];

/** The classes of logical channel, in ascending order (TR/16 7.6). "Incoming" is as the DTE sees it. */
export interface Channels {
  readonly permanent: readonly number[];
  readonly incoming?: Range;
  readonly twoWay?: Range;
  readonly outgoing?: Range;
}

/** What the two sides of one interface have agreed. */
export interface Profile {
  readonly role: 'dte' | 'dce';
  /** `dialled` has a link only while it has a call. On `xot` each call states its own modulo and flow control. */
  readonly access: 'leased' | 'dialled' | 'xot';
  readonly modulo: Modulo;
  /** What calls ask for and are allowed, and what permanent circuits have. */
  readonly packetSize: number;
  readonly window: number;
  readonly channels: Channels;
}

/** In milliseconds. T10 to T13 run at a DCE, and T20 to T23 at a DTE. */
export type Timers = Readonly<Record<`t${1 | 2}${0 | 1 | 2 | 3}`, number>> & {
  /** How long a call waits for its line to come up. */
  readonly lineWait: number;
  readonly delivery?: number | undefined;
  readonly idle?: number | undefined;
};

const PROCEDURE_TIMERS = {
  restart: { dce: 't10', dte: 't20' },
  call: { dce: 't11', dte: 't21' },
  reset: { dce: 't12', dte: 't22' },
  clear: { dce: 't13', dte: 't23' },
} as const;

export function timeLimit(timers: Timers, { role }: Profile, procedure: keyof typeof PROCEDURE_TIMERS): number {
  return timers[PROCEDURE_TIMERS[procedure][role]];
}

export function within(range: Range | undefined, channel: number): boolean {
  return range !== undefined && channel >= range[0] && channel <= range[1];
}

export function switchedChannel({ incoming, twoWay, outgoing }: Channels, channel: number): boolean {
  return within(twoWay, channel) || within(incoming, channel) || within(outgoing, channel);
}

/** The one-way channels on which only this side may call. */
export function ownChannels({ role, channels }: Profile): Range | undefined {
  return role === 'dte' ? channels.outgoing : channels.incoming;
}

/** A DTE takes the highest ready channel and a DCE the lowest, so that calls seldom collide. */
export function readyChannel(profile: Profile, inUse: ReadonlyMap<number, unknown>): number | undefined {
  for (const range of [ownChannels(profile), profile.channels.twoWay]) {
    if (!range) continue;
    const [lowest, highest] = range;
    for (let offset = 0; offset <= highest - lowest; offset++) {
      const channel = profile.role === 'dte' ? highest - offset : lowest + offset;
      if (!inUse.has(channel)) return channel;
    }
  }
  return undefined;
}
