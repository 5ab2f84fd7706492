// The handler's links, for `septet connections`, `septet status` and the log.
import type { ConnectionFacts, LinkFacts } from '@septet/core';
import { nameOfNode, type Directory } from '@septet/rpcnet/codecs/piu';
import type { Handler, Link, Out } from './link.ts';
import { maintain, reconsider } from './maintenance.ts';

function troubleOf({ state, enabled, refusal }: Link): string {
  if (state === 'stopped') return enabled ? 'the packet switch is away' : 'the operator has deactivated it';
  return refusal ? `the neighbour is refused: ${refusal}` : 'the neighbour does not answer';
}

export function listLinks({ links }: Handler): LinkFacts[] {
  return Array.from(links.values(), (link) => ({
    port: link.name,
    up: link.state === 'active',
    reason: troubleOf(link),
    failures: link.failures,
  }));
}

export function listConnections({ links }: Handler, directory: Directory): ConnectionFacts[] {
  return Array.from(links.values(), ({ name, neighbour, state, conversation, statistics }) => ({
    key: name,
    peer: neighbour ? nameOfNode(directory, neighbour) : undefined,
    state,
    ...conversation.usage,
    retransmissions: statistics.resent,
    details: { damaged: statistics.damaged },
  }));
}

/** The neighbour is told to stop (3.4.4.1), and the link is then initialized again. */
export function restartLink(handler: Handler, line: string, out: Out): void {
  const link = handler.links.get(line);
  if (link) maintain(handler, link, { name: 'deactivate' }, out);
  reconsider(handler, out);
}
