import { CommandError, type Command } from '@septet/core';
import { nameOfNode } from '@septet/rpcnet/codecs/piu';
import * as z from 'zod';
import { backlog } from './channels.ts';
import type { Handler, Link, LinkStatistics, Out } from './link.ts';
import { reconsider } from './maintenance.ts';
import { updateRequired } from './transmission.ts';

export interface LinkReport extends LinkStatistics {
  readonly line: string;
  readonly state: Link['state'];
  readonly neighbour: string | null;
  readonly refusal: string | null;
  readonly outstanding: number;
  readonly queued: number;
  readonly updateRequired: boolean;
}

const selection = z.object({ line: z.string().optional() }).default({});

/** The operator's commands for lines (4.3.4.4). Without a `line`, `activate` and `deactivate` act on all. */
export function answer(handler: Handler, command: Command, out: Out): LinkReport[] {
  if (command.name === 'activate' || command.name === 'deactivate') {
    for (const link of selected(handler, command.arguments)) link.enabled = command.name === 'activate';
    reconsider(handler, out);
  } else if (command.name !== 'links') {
    throw new CommandError('A link handler takes the commands "links", "activate" and "deactivate".');
  }
  return Array.from(handler.links.values(), (link) => ({
    line: link.name,
    state: link.state,
    neighbour: link.neighbour ? nameOfNode(out.config, link.neighbour) : null,
    refusal: link.refusal ?? null,
    outstanding: link.conversation.transmitter.outstanding.length,
    queued: backlog(link.conversation.transmitter),
    updateRequired: updateRequired(link),
    ...link.statistics,
  }));
}

function selected({ links }: Handler, given: unknown): Link[] {
  const { data } = selection.safeParse(given ?? undefined);
  if (data && data.line === undefined) return [...links.values()];
  const link = links.get(data?.line?.toLowerCase() ?? '');
  if (!link) throw new CommandError(`This node has no such line. Its lines are: ${[...links.keys()].join(', ')}.`);
  return [link];
}
