import type { Machine, Outputs } from '@septet/core';
import { admitFrame, onFrame, onRequest, onTimer, watchSilence } from './events.ts';
import { createLink, tellUser, type Link, type LinkTypes } from './link.ts';
import { begin, establish, release, respond } from './procedures/modes.ts';
import { clearBusy } from './procedures/transfer.ts';
import { lineBusy } from './procedures/transmitter.ts';
import { agreeModulo } from './states.ts';
import { ADDRESS_A, ADDRESS_B } from './wire/frame.ts';

interface Call {
  phase: 'idle' | 'dialling' | 'awaitingSetUp' | 'linked';
  link: Link;
  addresses: { readonly calledAddress: string; readonly callingAddress: string };
  /** The P bit of the SABM that the user has yet to answer. */
  polled: boolean;
}

export interface X75Types extends LinkTypes {
  state: Call;
}

type Out = Outputs<X75Types>;

function hangUp(out: Out): void {
  out.down({ name: 'PH-DISCONNECT.request' });
  out.finish();
}

/** The circuit goes once the link is released and the last frame has left. */
function hangUpIfOver({ phase, link }: Call, out: Out): void {
  const waiting = phase === 'awaitingSetUp' && out.timerRunning('T3');
  if (link.state === 'disconnected' && !lineBusy(link) && !waiting && phase !== 'dialling') hangUp(out);
}

function receive(call: Call, octets: Uint8Array, out: Out): void {
  const { link } = call;
  const frame = admitFrame(link, octets, out);
  if (!frame) return;
  if (call.phase !== 'awaitingSetUp' || (frame.name !== 'SABM' && frame.name !== 'SABME')) {
    return onFrame(link, frame, out);
  }
  if (!agreeModulo(link, frame, out)) return;
  call.phase = 'linked';
  call.polled = frame.pollFinal;
  link.state = 'offered';
  link.user = 'upper';
  out.up({ name: 'DL-CONNECT.indication', ...call.addresses });
}

/** One call on a switched circuit, with X.75's single link procedure. The caller is A, and sets the link up. */
export const x75Machine: Machine<X75Types> = {
  scope: 'connection',
  stateVersion: 1,
  flow: 'manual',

  create: (out) => ({
    phase: 'idle',
    link: createLink(ADDRESS_B, out.config.modulo),
    addresses: { calledAddress: '', callingAddress: '' },
    polled: false,
  }),

  fromAbove(call, primitive, out) {
    const { link } = call;
    if (primitive.name === 'DL-CONNECT.request' && call.phase === 'idle') {
      call.phase = 'dialling';
      call.link = { ...link, address: ADDRESS_A, user: 'upper' };
      return out.down({ ...primitive, name: 'PH-CONNECT.request' });
    }
    if (primitive.name === 'DL-DISCONNECT.request' && call.phase === 'dialling') return hangUp(out);
    if (primitive.name === 'DL-DISCONNECT.request' && link.state === 'offered') {
      respond(link, 'DM', call.polled, out);
      release(link, 'The link was refused.', out);
    } else if (primitive.name === 'DL-CONNECT.response' && link.state === 'offered') {
      respond(link, 'UA', call.polled, out);
      establish(link, out);
      watchSilence(link, false, out);
    } else {
      onRequest(link, primitive, out);
    }
    hangUpIfOver(call, out);
  },

  fromBelow(call, primitive, out) {
    switch (primitive.name) {
      case 'PH-CONNECT.indication':
        call.phase = 'awaitingSetUp';
        call.addresses = { calledAddress: primitive.calledAddress, callingAddress: primitive.callingAddress };
        out.down({ name: 'PH-CONNECT.response' });
        return watchSilence(call.link, false, out);
      case 'PH-CONNECT.confirm':
        call.phase = 'linked';
        return begin(call.link, 'connecting', out);
      case 'PH-DATA.indication':
        receive(call, primitive.frame, out);
        return hangUpIfOver(call, out);
      case 'PH-DISCONNECT.indication': {
        const explanation = primitive.explanation ?? 'The circuit was cleared.';
        tellUser(call.link, { name: 'DL-DISCONNECT.indication', explanation }, out);
        return out.finish();
      }
    }
  },

  onTimer(call, timer, out) {
    onTimer(call.link, timer, out);
    hangUpIfOver(call, out);
  },

  onDrained(call, channel, out) {
    if (channel === 'upper') clearBusy(call.link, out);
  },

  describe: ({ phase, link }) => (phase === 'linked' ? link.state : phase),
};
