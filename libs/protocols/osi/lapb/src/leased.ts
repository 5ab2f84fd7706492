import { CommandError, queueLength, type Machine } from '@septet/core';
import { admitFrame, onFrame, onRequest, onTimer } from './events.ts';
import { createLink, type Link, type LinkConfig, type LinkTypes } from './link.ts';
import { begin, release, respond } from './procedures/modes.ts';
import { clearBusy } from './procedures/transfer.ts';
import { ADDRESS_A, ADDRESS_B } from './wire/frame.ts';

export interface LapbTypes extends LinkTypes {
  config: LinkConfig & { readonly role: 'dte' | 'dce' };
  state: Link;
}

/** LAPB on a leased line. The link is up for as long as a user wants it. */
export const lapbMachine: Machine<LapbTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    const link = createLink(out.config.role === 'dte' ? ADDRESS_A : ADDRESS_B, out.config.modulo);
    // The other end may still believe in the link of an entity that crashed here.
    respond(link, 'DM', false, out);
    return link;
  },

  fromAbove(link, primitive, out, channel) {
    if (primitive.name === 'DL-CONNECT.request') {
      release(link, 'Another user has taken the link.', out);
      link.user = channel;
      begin(link, 'connecting', out);
    } else if (channel === link.user) {
      onRequest(link, primitive, out);
    }
  },

  fromBelow(link, primitive, out) {
    const frame = primitive.name === 'PH-DATA.indication' && admitFrame(link, primitive.frame, out);
    if (frame) onFrame(link, frame, out);
  },

  onTimer,
  onDrained: (link, _channel, out) => clearBusy(link, out),

  onCommand(link, { name }, out) {
    if (name === 'reset' && link.state === 'connected') begin(link, 'connecting', out);
    else if (name === 'reset') throw new CommandError('The link is not up, so it cannot be reset.');
    else if (name !== 'status') throw new CommandError('A link takes the commands "status" and "reset".');
    return { state: link.state, role: out.config.role, waiting: queueLength(link.outgoing) };
  },

  describe: (link) => link.state,

  links({ state, established, failures }) {
    // A link that nobody wants is neither up nor down, and one that is being reset is still up for its user.
    if (state === 'disconnected' || state === 'disconnecting') return [];
    return [{ port: 'lower', up: established, reason: 'the other end does not answer', failures }];
  },
};
