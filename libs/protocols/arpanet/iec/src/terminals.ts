import type { Channel } from '@septet/core';
import { endErrand } from './errands.ts';
import { complete, print } from './ports.ts';
import { linkEnded } from './server.ts';
import {
  jobAt,
  terminalName,
  type Errand,
  type Link,
  type Out,
  type Site,
  type Terminal,
  type Transaction,
} from './site.ts';

const FIRST_TERMINAL = 0o101;

function firstFree(taken: ReadonlyMap<number, unknown>, first: number): number {
  let number = first;
  while (taken.has(number)) number++;
  return number;
}

function dismiss(channel: Channel, orderly: boolean, explanation: string, out: Out): void {
  out.send(channel, { name: 'IEC-LOGOUT.indication', orderly, explanation });
  out.close(channel);
}

/** A user who has a detached job gets it back. */
export function logIn(site: Site, channel: Channel, user: string, quiet: boolean, out: Out): void {
  const { host, accounts, guests, terminals } = out.config;
  const detached = [...site.jobs.values()].find((job) => job.user === user && job.terminal === undefined);
  if (user ? !accounts.includes(user) : !guests) {
    const problem = user ? 'has no such account' : 'cannot be used without login';
    return dismiss(channel, false, `${host} ${problem}. Name one of the "accounts" in its topology.`, out);
  }
  if (site.terminals.size >= terminals || (user && !detached && site.jobs.size >= terminals))
    return dismiss(channel, false, `All ${terminals} terminals or jobs of ${host} are in use. Try again later.`, out);
  const number = firstFree(site.terminals, FIRST_TERMINAL);
  const ports = { TTY: { from: true, to: true }, JOB: { from: true, to: true } };
  const terminal: Terminal = { number, channel, state: 'busy', refusesLinks: quiet && !user, ports, links: [] };
  site.terminals.set(number, terminal);
  let who = 'Not logged in';
  if (user) {
    const job = detached ?? { number: firstFree(site.jobs, 1), user, variables: new Map<string, number>() };
    site.jobs.set(job.number, { ...job, terminal: number });
    who = `${user}, job ${job.number}${detached ? ' attached again' : ''}`;
  }
  if (!quiet) print(terminal, `${who}, on ${terminalName(number)} at ${host}. @HELP lists the commands.`, out);
  complete(terminal, out);
}

export const errandOf = (site: Site, link: Link): Errand | undefined =>
  [...site.errands.values()].find((errand) => errand.link === link.text.receive);

export const transactionOf = (site: Site, link: Link): Transaction | undefined =>
  [...site.transactions.values()].find((transaction) => transaction.link?.receive === link.text.receive);

/** Ends a link at once, whichever end asked for it. */
export function dropLink(site: Site, link: Link, out: Out): void {
  const [errand, transaction] = [errandOf(site, link), transactionOf(site, link)];
  if (errand) endErrand(site, errand, {}, out);
  if (transaction) linkEnded(site, transaction, out);
}

export function logOut(site: Site, terminal: Terminal, detach: boolean, out: Out): void {
  const job = jobAt(site, terminal);
  if (job && detach) job.terminal = undefined;
  else if (job) site.jobs.delete(job.number);
  dismiss(terminal.channel, true, job && detach ? `Job ${job.number} is detached.` : 'Logged out.', out);
  Object.assign(terminal, { task: undefined, refusesLinks: true });
  for (const link of terminal.links) dropLink(site, link, out);
  site.terminals.delete(terminal.number);
  for (const errand of site.errands.values()) if (errand.terminal === terminal.number) endErrand(site, errand, {}, out);
}
