import { EMPTY, type Channel, type Downward, type Machine, type MachineTypes, type Upward } from '@septet/core';
import type { TransportPrimitive } from '@septet/primitives/transport';
import { decide, type RelayConfig } from './routing.ts';

export interface RelayTypes extends MachineTypes {
  config: RelayConfig;
  state: { caller: Channel | undefined; called: Channel | undefined; halfClosed?: boolean; through?: boolean };
  fromBelow: Upward<TransportPrimitive>;
  toBelow: Downward<TransportPrimitive>;
}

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
    if (primitive.name === 'T-CONNECT.indication') {
      const decision = decide(out.config, primitive, channel);
      if ('reason' in decision) {
        if (decision.why) out.warn(decision.why);
        out.send(channel, { name: 'T-DISCONNECT.request', reason: decision.reason, userData: EMPTY });
        return out.finish();
      }
      const { via, call } = decision;
      const request = { ...call, name: 'T-CONNECT.request' } as const;
      state.caller = channel;
      state.called = via === channel ? out.open(via, request) : via;
      return via === channel ? undefined : out.send(via, request);
    }
    const other = channel === state.caller ? state.called : state.caller;
    if (other === undefined) return;
    const passed = passOn(primitive);
    if (primitive.name === 'T-CONNECT.confirm') state.through = true;
    // A refusal has no room for the explanation, so the caller cannot be told it.
    if (
      primitive.name === 'T-DISCONNECT.indication' &&
      channel === state.called &&
      !state.through &&
      'hosts' in out.config
    ) {
      out.warn(`A call through ${channel} has failed. ${primitive.explanation ?? ''}`.trim());
    }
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
