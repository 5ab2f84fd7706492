import { step, type StateTable } from '@septet/core';
import { addressOf, destinationOf } from '@septet/rpcnet/codecs/piu';
import { undelivered } from './channels.ts';
import { createConversation, describeLink, tell, type Handler, type Link, type Out } from './link.ts';
import { probeTimer, sendLocal } from './transmission.ts';
import { LOCAL } from './wire/block.ts';
import { STATUS_FLAG, type Status } from './wire/status.ts';

export type LinkEvent =
  /** From this node: it can use the link, or no longer can. */
  | { readonly name: 'activate' | 'deactivate' }
  /** A Hello interval has passed; for `timeout`, too many have in silence. */
  | { readonly name: 'tick' | 'timeout' }
  /** From the neighbour. */
  | { readonly name: 'hello' | 'stop' | 'synchronize' | 'statusRequest' }
  | { readonly name: 'status'; readonly status: Status; readonly requested: boolean };

interface Context {
  readonly handler: Handler;
  readonly out: Out;
}

const BOTH = LOCAL.status | LOCAL.statusRequest;

function solicit(link: Link, _event: LinkEvent, { out }: Context): 'starting' {
  sendLocal(link, LOCAL.synchronize | LOCAL.statusRequest, out);
  return 'starting';
}

function introduce(link: Link, _event: LinkEvent, { out }: Context): void {
  sendLocal(link, BOTH, out);
}

function withdraw(link: Link, _event: LinkEvent, { out }: Context): 'stopped' {
  sendLocal(link, LOCAL.stop, out);
  return 'stopped';
}

function objectionTo(status: Status, { config }: Out): string | undefined {
  const nodeCount = config.nodes.length;
  if (status.softwareLevel !== config.softwareLevel) {
    return `its software level is ${status.softwareLevel}, and this node's is ${config.softwareLevel}`;
  }
  if (status.nodeCount !== nodeCount) return `it counts ${status.nodeCount} nodes, and this node counts ${nodeCount}`;
  if (status.node < 1 || status.node > nodeCount || status.node === config.node)
    return `it claims to be node ${status.node}`;
  return undefined;
}

function check(link: Link, event: Extract<LinkEvent, { name: 'status' }>, { out }: Context): Link['state'] {
  // A neighbour that is still active has not heard that this side started again.
  if (link.state === 'starting' && event.status.flags & STATUS_FLAG.active) return 'starting';
  const objection = objectionTo(event.status, out);
  if (objection && objection !== link.refusal) out.warn(`The neighbour on line ${link.name} is refused: ${objection}.`);
  link.refusal = objection;
  if (event.requested) sendLocal(link, LOCAL.status, out);
  if (objection) return 'starting';
  link.neighbour = event.status.node;
  sendLocal(link, 0, out);
  return 'prepared';
}

/** Tells the routing manager, and gives the switch back its packets to be routed another way. */
function goDown(link: Link, { handler, out }: Context): void {
  const parcels = undelivered(link.conversation.transmitter);
  link.conversation = createConversation(out.config);
  link.state = 'starting';
  out.stopTimer(probeTimer(link));
  link.failures = (link.failures ?? 0) + 1;
  out.count('link_failures');
  for (const { packet, cause } of parcels) {
    if (destinationOf(packet) === addressOf(link.neighbour)) continue;
    tell(handler, 'switch', { name: 'NCH-RETURN.indication', link: link.name, packet }, out, cause);
  }
  tell(handler, 'routing', { name: 'NCH-DOWN.indication', ...describeLink(link) }, out);
}

/** The initialization of a link and its connection maintenance protocol (3.4.4.1, 3.4.4.2). */
const maintenance: StateTable<Link, LinkEvent, Context> = {
  stopped: { activate: solicit },
  starting: {
    tick: solicit,
    timeout: solicit,
    synchronize: introduce,
    statusRequest: introduce,
    status: check,
    deactivate: withdraw,
  },
  prepared: {
    tick: introduce,
    timeout: solicit,
    synchronize: introduce,
    statusRequest: introduce,
    status: check,
    hello(link, _event, { handler, out }) {
      tell(handler, 'routing', { name: 'NCH-UP.indication', ...describeLink(link) }, out);
      link.conversation.usage = { openedAt: out.date, sent: 0, received: 0 };
      return 'active';
    },
    stop: () => 'starting',
    deactivate: withdraw,
  },
  active: {
    tick(link, _event, { out }) {
      // A neighbour whose Hello is overdue is asked to speak, so that a noisy line is not taken for a dead one.
      if (link.silence > 1) sendLocal(link, LOCAL.statusRequest, out);
      else if (!link.spoken) sendLocal(link, 0, out);
    },
    timeout(link, event, context) {
      goDown(link, context);
      solicit(link, event, context);
    },
    synchronize(link, event, context) {
      goDown(link, context);
      introduce(link, event, context);
    },
    statusRequest: (link, _event, { out }) => sendLocal(link, LOCAL.status, out),
    status(link, { requested }, { out }) {
      // The neighbour is still prepared, so it has missed the Hello that would have activated it.
      if (requested) sendLocal(link, 0, out);
    },
    stop: (link, _event, context) => goDown(link, context),
    deactivate(link, event, context) {
      goDown(link, context);
      return withdraw(link, event, context);
    },
  },
};

/** An event that a state does not list is ignored. */
export function maintain(handler: Handler, link: Link, event: LinkEvent, out: Out): void {
  step(maintenance, link, event, { handler, out });
}

/** Links run only while there is a switch to take their packets, or neighbours would route into a dead node. */
export function reconsider(handler: Handler, out: Out): void {
  for (const link of handler.links.values()) {
    maintain(handler, link, { name: link.enabled && handler.users.switch ? 'activate' : 'deactivate' }, out);
  }
}

export function tick(handler: Handler, out: Out): void {
  const { helloInterval, linkTimeout } = out.config;
  for (const link of handler.links.values()) {
    const expired = ++link.silence * helloInterval >= linkTimeout;
    maintain(handler, link, { name: expired ? 'timeout' : 'tick' }, out);
    link.spoken = false;
  }
}
