import { concat, EMPTY, split, type Channel } from '@septet/core';
import type { Outcome } from '@septet/primitives/rnam';
import { closeUnit, issueSend, type Unit, type UnitEvent, type UnitOut } from '@septet/rpcnet/codecs/piu';

/** One end of a connection between an RFAP and an RFAC: a half-duplex channel, or a pair of simplex ones (figure 3). */
export interface Control {
  /** The channel that the RFAP has bound. */
  readonly forward: Unit;
  /** The one that the RFAC has bound back. */
  backward?: Unit;
  /** The longest unit on the channel that this end sends on. */
  maxLength: number;
  /** What has been received and is not yet a whole message. */
  input: Uint8Array;
}

export function createControl(forward: Unit, maxLength = 0): Control {
  return { forward, maxLength, input: EMPTY };
}

export function unitOn({ forward, backward }: Control, channel: Channel): Unit | undefined {
  return forward.channel === channel ? forward : backward?.channel === channel ? backward : undefined;
}

/** Sends a message in as many units as it takes. On a single channel, the last of them passes the turn. */
export function sendMessage(control: Control, unit: Unit, message: Uint8Array, out: UnitOut): void {
  split(message, Math.max(control.maxLength, 1)).forEach((userData, at, all) => {
    issueSend(
      unit,
      { userData, response: 'definite', changeDirection: !control.backward && at === all.length - 1 },
      out,
    );
  });
}

/** Messages are framed by their LEN, which ends a header of this length, and not by the units that carried them. */
export function takeMessage(control: Control, header: number): Uint8Array | undefined {
  const { input } = control;
  const length = header + (((input[header - 2] ?? 0) << 8) | (input[header - 1] ?? 0));
  if (input.length < length) return undefined;
  control.input = input.length === length ? EMPTY : input.subarray(length);
  return input.subarray(0, length);
}

/** Keeps what was received. Returns the outcome that ends the connection, if this is one: a lost unit does (6.1). */
export function absorb(control: Control, event: UnitEvent): Outcome | undefined {
  if ('outcome' in event && event.outcome !== 'normal') return event.outcome;
  if (event.name === 'RECEIVE.confirm') control.input = concat([control.input, event.userData]);
  return undefined;
}

/** After a failure the units are dropped without CLOSELU, so the partner too sees a failure, and keeps its transfers. */
export function closeControl({ forward, backward }: Control, orderly: boolean, out: UnitOut): void {
  for (const unit of backward ? [forward, backward] : [forward]) {
    if (orderly) closeUnit(unit, out);
    else out.close(unit.channel);
  }
}
