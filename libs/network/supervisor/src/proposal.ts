// A plan may be larger than a message, and names code to run. So it goes to the supervisor through the network's
// directory, which only its owner can write, and the call over the broker only names it.
import { randomUUID } from 'node:crypto';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { NetworkDirectory } from '@septet/client';
import type { NetworkPlan } from '@septet/topology';

export interface Proposal {
  /** The plan that the user has seen the difference from. */
  readonly base: NetworkPlan;
  readonly plan: NetworkPlan;
  readonly pluginDirectory: string | undefined;
}

const pathOf = ({ plans }: NetworkDirectory, id: string): string => join(plans, `proposal-${id}.json`);

export function leaveProposal(directory: NetworkDirectory, proposal: Proposal): string {
  const id = randomUUID();
  writeFileSync(pathOf(directory, id), JSON.stringify(proposal), { mode: 0o600 });
  return id;
}

export function takeProposal(directory: NetworkDirectory, id: string): Proposal {
  const proposal = JSON.parse(readFileSync(pathOf(directory, id), 'utf8')) as Proposal;
  rmSync(pathOf(directory, id));
  return proposal;
}
