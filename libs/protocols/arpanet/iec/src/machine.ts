import { carries, type NcpEvent } from '@septet/arpanet/codecs/sockets';
import type { Channel, Machine } from '@septet/core';
import { endErrand, onErrand } from './errands.ts';
import { receiveText, regulate } from './ports.ts';
import { awaitContact, linkConnected, onContact, onSilence, onWorking, resume } from './server.ts';
import type { IecTypes, Link, Out, Site, Terminal } from './site.ts';
import { dropLink, errandOf, logIn, logOut, transactionOf } from './terminals.ts';
import { onLine } from './user-program.ts';

function findLink(site: Site, channel: Channel): [Terminal, Link] | undefined {
  for (const terminal of site.terminals.values())
    for (const link of terminal.links) if (carries(link.text, channel)) return [terminal, link];
  return undefined;
}

const terminalOn = (site: Site, channel: Channel): Terminal | undefined =>
  [...site.terminals.values()].find((terminal) => terminal.channel === channel);

function onText(site: Site, terminal: Terminal, link: Link, event: NcpEvent, channel: Channel, out: Out): void {
  if (event.name === 'NCP-DATA.indication') return receiveText(site, terminal, link, event.data, out);
  if (event.name === 'NCP-CLOSE.indication') {
    // The other party's last words may still be on their way, on the connection that they come by.
    if (link.made && event.orderly && channel === link.text.send) return;
    return dropLink(site, link, out);
  }
  if (--link.text.awaited > 0) return;
  const [errand, transaction] = [errandOf(site, link), transactionOf(site, link)];
  if (errand) onErrand(site, errand, undefined, channel, out);
  if (transaction) linkConnected(site, transaction, out);
}

/** One site: its server, and a user program for each of its terminals. */
export const iecMachine: Machine<IecTypes> = {
  scope: 'entity',
  stateVersion: 1,
  flow: 'manual',

  create(out) {
    const site: Site = {
      transactionCount: 0,
      socketCount: 0,
      jobs: new Map(),
      terminals: new Map(),
      transactions: new Map(),
      errands: new Map(),
    };
    awaitContact(site, out);
    return site;
  },

  fromAbove(site, primitive, out, channel) {
    const terminal = terminalOn(site, channel);
    if (primitive.name === 'IEC-LOGIN.request' && !terminal)
      logIn(site, channel, primitive.user.trim().toUpperCase(), primitive.quiet, out);
    else if (primitive.name === 'IEC-LINE.request' && terminal?.state === 'ready')
      onLine(site, terminal, primitive.text, out);
    else if (primitive.name !== 'IEC-LOGOUT.request') out.reject('Wait for IEC-READY.indication before each line.');
    else if (terminal) logOut(site, terminal, false, out);
  },

  fromBelow(site, event, out, channel) {
    if (event.name === 'NCP-CLOSE.indication') out.close(channel);
    if (channel === site.listener) return onContact(site, event, channel, out);
    const linked = findLink(site, channel);
    if (linked) return onText(site, ...linked, event, channel, out);
    for (const transaction of site.transactions.values())
      if (carries(transaction.working, channel)) return onWorking(site, transaction, event, out);
    for (const errand of site.errands.values())
      if (errand.contact === channel || carries(errand.working, channel))
        return onErrand(site, errand, event, channel, out);
  },

  onTimer(site, timer, out) {
    const [kind, key = ''] = timer.split(' ');
    const [transaction, errand, linked] = [
      site.transactions.get(Number(key)),
      site.errands.get(key),
      findLink(site, key),
    ];
    if (kind === 'listen') awaitContact(site, out);
    else if (transaction) onSilence(site, transaction, out);
    else if (errand) endErrand(site, errand, { failure: 'it does not answer' }, out);
    else if (linked) dropLink(site, linked[1], out);
  },

  onDrained(site, channel, out) {
    const terminal = terminalOn(site, channel) ?? findLink(site, channel)?.[0];
    if (terminal) regulate(terminal, out);
    for (const transaction of site.transactions.values())
      if (transaction.working.send === channel) resume(site, transaction, out);
  },

  describe: (site, channel = '') => terminalOn(site, channel)?.state,
};
