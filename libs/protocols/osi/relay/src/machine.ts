import { EMPTY, type Channel, type Downward, type Machine, type MachineTypes, type Upward } from '@septet/core';
import type { TransportPrimitive } from '@septet/primitives/transport';

export interface RelayConfig {
  /** The port through which it calls, and whom. */
  readonly via: string;
  readonly to: string;
  readonly tsaps: readonly string[];
  /** With false it calls as any other transport user does. */
  readonly verbatim?: boolean;
}

export interface RelayTypes extends MachineTypes {
  config: RelayConfig;
  state: { caller: Channel | undefined; called: Channel | undefined; halfClosed?: boolean };
  fromBelow: Upward<TransportPrimitive>;
  toBelow: Downward<TransportPrimitive>;
}

const NOT_ATTACHED = 2;

/** What the user on one side must do, for the user on the other side to seem its own. */
function passOn(
  primitive: Exclude<Upward<TransportPrimitive>, { name: 'T-CONNECT.indication' }>,
): RelayTypes['toBelow'] {
  switch (primitive.name) {
    case 'T-CONNECT.confirm':
      return { ...primitive, name: 'T-CONNECT.response' };
    case 'T-DATA.indication':
      return { name: 'T-DATA.request', userData: primitive.userData };
    case 'T-EXPEDITED-DATA.indication':
      return { name: 'T-EXPEDITED-DATA.request', userData: primitive.userData };
    case 'T-DISCONNECT.indication':
      return { name: 'T-DISCONNECT.request', reason: primitive.reason, userData: primitive.userData.subarray(0, 64) };
    case 'T-EXCEPTION.indication':
      // T.70 may have lost data, and the other side has no way to be told so and go on.
      return { name: 'T-DISCONNECT.request', reason: 0, userData: EMPTY };
  }
}

/** Joins two transport connections end to end. Both are below it, so it passes back pressure on by itself. */
export const relayMachine: Machine<RelayTypes> = {
  scope: 'connection',
  stateVersion: 1,
  flow: 'manual',
  create: () => ({ caller: undefined, called: undefined }),

  fromBelow(state, primitive, out, channel) {
    const { via, to } = out.config;
    if (primitive.name === 'T-CONNECT.indication' && channel === via) {
      out.send(channel, { name: 'T-DISCONNECT.request', reason: NOT_ATTACHED, userData: EMPTY });
      return out.finish();
    }
    if (primitive.name === 'T-CONNECT.indication') {
      Object.assign(state, { caller: channel, called: via });
      const { verbatim, ...call } = primitive;
      const wording = out.config.verbatim !== false && verbatim && { verbatim };
      return out.send(via, { ...call, ...wording, name: 'T-CONNECT.request', calledAddress: to, callingAddress: '' });
    }
    const other = channel === state.caller ? state.called : state.caller;
    if (other === undefined) return;
    const passed = passOn(primitive);
    if (passed.name === 'T-DISCONNECT.request' && 'half' in primitive && primitive.half) {
      if (!state.halfClosed) {
        state.halfClosed = true;
        return out.send(other, { ...passed, half: true });
      }
      // Both ends have finished sending, so both sides are released.
      out.send(channel, passed);
    }
    // Without a disconnect request, the other side is aborted at once instead of waiting for its data.
    if (!out.neighbourLost) out.send(other, passed);
    if (passed.name === 'T-DISCONNECT.request') out.finish();
    else if (out.congested(other)) out.hold(channel, true);
  },

  onDrained({ caller, called }, channel, out) {
    const other = channel === caller ? called : caller;
    if (other !== undefined) out.hold(other, false);
  },
};
