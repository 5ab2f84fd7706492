import {
  closeDuplex,
  decodeBytes,
  encodeBytes,
  handOff,
  hangUp,
  listen,
  LISTEN_AGAIN,
  openDuplex,
  transmit,
  type NcpEvent,
} from '@septet/arpanet/codecs/sockets';
import { DecodeError, type Channel } from '@septet/core';
import { SUBSYSTEM } from './job.ts';
import { addLink, announceLink, linkOn, MOST_LINKS, print, removeLink } from './ports.ts';
import {
  CONTACT_BYTE_SIZE,
  CONTACT_SOCKET,
  MOST_WORDS,
  type Link,
  type Out,
  type Site,
  type Transaction,
} from './site.ts';
import { encodeJobs, NO_LINK, NO_SUCH_USER, REFUSAL, takeRequest, type JobStatus } from './wire/commands.ts';
import { MINUS_ONE, WORD_SIZE, type Word } from './wire/words.ts';

const MOST_TRANSACTIONS = 128;
const FIRST_SOCKET = 0o200000;
const SOCKET_PAIRS = 2 ** 22;

const allocateSockets = (site: Site): number => FIRST_SOCKET + 2 * (site.socketCount++ % SOCKET_PAIRS);
const timerOf = ({ number }: Transaction): string => `transaction ${number}`;
const linkOf = (site: Site, { link }: Transaction): Link | undefined =>
  link && linkOn(site.terminals.get(link.terminal), link.receive);

function reply({ working }: Transaction, words: readonly Word[], out: Out): void {
  transmit(out, working.send, encodeBytes(words, WORD_SIZE));
}

export function awaitContact(site: Site, out: Out): void {
  site.listener = listen(out, CONTACT_SOCKET, CONTACT_BYTE_SIZE);
}

/** The initial connection protocol. */
export function onContact(site: Site, event: NcpEvent, channel: Channel, out: Out): void {
  if (event.name !== 'NCP-CONNECT.indication') return out.startTimer('listen', LISTEN_AGAIN);
  const { host, foreignSocket: userSocket } = event;
  if (site.transactions.size >= MOST_TRANSACTIONS || userSocket + 3 >= 2 ** 32) hangUp(out, channel);
  else {
    const [socket, number] = [allocateSockets(site), ++site.transactionCount % 2 ** 32];
    handOff(out, channel, encodeBytes([socket, number], CONTACT_BYTE_SIZE));
    const working = openDuplex(out, host, socket, userSocket + 2, WORD_SIZE);
    const transaction = { number, host, userSocket, working, words: [] };
    site.transactions.set(number, transaction);
    out.startTimer(timerOf(transaction), out.config.timeout);
  }
  awaitContact(site, out);
}

function breakLink(site: Site, transaction: Transaction, out: Out): boolean {
  const [terminal, link] = [site.terminals.get(transaction.link?.terminal ?? -1), linkOf(site, transaction)];
  transaction.link = undefined;
  if (terminal && link) removeLink(terminal, link, out);
  return link !== undefined;
}

function terminate(site: Site, transaction: Transaction, out: Out): void {
  breakLink(site, transaction, out);
  closeDuplex(out, transaction.working);
  out.stopTimer(timerOf(transaction));
  site.transactions.delete(transaction.number);
}

function beginLink(site: Site, transaction: Transaction, number: number, out: Out): void {
  const terminal = site.terminals.get(number);
  if (!out.config.links || !terminal || transaction.link || terminal.links.length >= MOST_LINKS)
    return reply(transaction, [REFUSAL], out);
  if (terminal.refusesLinks) {
    if (!out.congested(terminal.channel)) print(terminal, `A link from ${transaction.host} was refused.`, out);
    return reply(transaction, [REFUSAL], out);
  }
  const socket = allocateSockets(site);
  reply(transaction, [socket], out);
  const text = openDuplex(out, transaction.host, socket, transaction.userSocket, 8);
  addLink(terminal, text, `a user at ${transaction.host}`);
  transaction.link = { terminal: number, receive: text.receive };
}

function jobsOf(site: Site): JobStatus[] {
  const jobs = [...site.jobs.values()].sort((a, b) => a.number - b.number);
  return jobs.map(({ number, terminal, user }) => ({ job: number, terminal, user, subsystem: SUBSYSTEM }));
}

/** Carries out the commands that have arrived. None starts while a LINK still owes its second reply. */
function serve(site: Site, transaction: Transaction, out: Out): void {
  const { accounts, status, sixbitOffset, timeout } = out.config;
  const { working, words } = transaction;
  while (working.awaited === 0 && linkOf(site, transaction)?.made !== false && !out.congested(working.send)) {
    const request = takeRequest(words);
    if (!request) break;
    out.startTimer(timerOf(transaction), timeout);
    if (request.name === 'TERMINATE') return terminate(site, transaction, out);
    if (request.name === 'USINF') {
      const user = request.user.toUpperCase();
      const jobs = jobsOf(site).filter((job) => job.user === user);
      reply(transaction, accounts.includes(user) ? encodeJobs('USINF', jobs, sixbitOffset) : [NO_SUCH_USER], out);
    } else if (request.name === 'LINK') beginLink(site, transaction, request.terminal, out);
    else if (request.name === 'BREAK')
      reply(transaction, [breakLink(site, transaction, out) ? MINUS_ONE : NO_LINK], out);
    else if (request.name === 'SSTAT' && status)
      reply(transaction, encodeJobs('SSTAT', jobsOf(site), sixbitOffset), out);
    else reply(transaction, [REFUSAL], out);
  }
}

export function resume(site: Site, transaction: Transaction, out: Out): void {
  try {
    if (transaction.words.length > MOST_WORDS) throw new DecodeError('Too many commands are waiting');
    serve(site, transaction, out);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    out.warn(error.message);
    terminate(site, transaction, out);
  }
}

export function onWorking(site: Site, transaction: Transaction, event: NcpEvent, out: Out): void {
  if (event.name === 'NCP-CONNECT.confirm') transaction.working.awaited--;
  else if (event.name === 'NCP-DATA.indication') transaction.words.push(...decodeBytes(event.data, WORD_SIZE));
  else return terminate(site, transaction, out);
  resume(site, transaction, out);
}

/** Both text connections are established. */
export function linkConnected(site: Site, transaction: Transaction, out: Out): void {
  const [terminal, link] = [site.terminals.get(transaction.link?.terminal ?? -1), linkOf(site, transaction)];
  if (!terminal || !link) return;
  if (terminal.refusesLinks) return linkEnded(site, transaction, out);
  reply(transaction, [MINUS_ONE], out);
  announceLink(site, terminal, link, out);
  resume(site, transaction, out);
}

/** The link has failed, or the terminal's own user has broken it. */
export function linkEnded(site: Site, transaction: Transaction, out: Out): void {
  if (linkOf(site, transaction)?.made === false) reply(transaction, [REFUSAL], out);
  breakLink(site, transaction, out);
  out.startTimer(timerOf(transaction), out.config.timeout);
  resume(site, transaction, out);
}

/** A link that is not made in time fails. Connections that carry neither commands nor a link are closed. */
export function onSilence(site: Site, transaction: Transaction, out: Out): void {
  const link = linkOf(site, transaction);
  if (!link) terminate(site, transaction, out);
  else if (!link.made) linkEnded(site, transaction, out);
}
