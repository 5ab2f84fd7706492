import {
  chooseUserSocket,
  closeDuplex,
  connect,
  decodeBytes,
  encodeBytes,
  hangUp,
  isReceiveSocket,
  openDuplex,
  transmit,
  type NcpEvent,
} from '@septet/arpanet/codecs/sockets';
import { DecodeError, type Channel } from '@septet/core';
import { addLink, announceLink, complete, linkOn, MOST_LINKS, print, removeLink } from './ports.ts';
import { report } from './reports.ts';
import {
  CONTACT_BYTE_SIZE,
  CONTACT_SOCKET,
  MOST_WORDS,
  terminalName,
  type Answer,
  type Errand,
  type Out,
  type Site,
  type Terminal,
} from './site.ts';
import { decodeJobs, encodeRequest, REFUSAL, type Request } from './wire/commands.ts';
import { MINUS_ONE, WORD_SIZE } from './wire/words.ts';

const timerOf = ({ contact }: Errand): string => `errand ${contact}`;

function send({ working }: Errand, request: Request, out: Out): void {
  if (working?.awaited === 0) transmit(out, working.send, encodeBytes(encodeRequest(request), WORD_SIZE));
}

function checkedSocket(socket: number): number {
  if (!isReceiveSocket(socket) || socket >= 2 ** 32) throw new DecodeError('The server named no receive socket');
  return socket;
}

/** Takes one command to a site's server. */
export function startErrand(
  site: Site,
  terminal: Terminal,
  host: string,
  request: Request,
  out: Out,
  port?: string,
): void {
  const userSocket = chooseUserSocket(out);
  const contact = connect(out, host, userSocket, CONTACT_SOCKET, CONTACT_BYTE_SIZE);
  const errand: Errand = {
    state: 'contacting',
    terminal: terminal.number,
    site: host,
    userSocket,
    contact,
    request,
    port,
    words: [],
  };
  site.errands.set(contact, errand);
  out.startTimer(timerOf(errand), out.config.timeout);
}

export function startLink(site: Site, terminal: Terminal, host: string, number: number, out: Out, port?: string): void {
  if (host === out.config.host && number === terminal.number)
    return complete(terminal, out, 'That is your own terminal.');
  if (terminal.links.length >= MOST_LINKS)
    return complete(terminal, out, `A terminal has at most ${MOST_LINKS} links. Break one first.`);
  terminal.task = { name: 'LINK' };
  startErrand(site, terminal, host, { name: 'LINK', terminal: number }, out, port);
}

export function startBreak(errand: Errand, out: Out): void {
  errand.state = 'breaking';
  send(errand, { name: 'BREAK' }, out);
  out.startTimer(timerOf(errand), out.config.timeout);
}

function collect(site: Site, terminal: Terminal, answer: Answer, out: Out): void {
  const { task } = terminal;
  if (!task || !('answers' in task) || task.answers.push(answer) < task.sites.length) return;
  if (task.name !== 'CONNECT' || answer.failure) return report(terminal, task, out);
  const attached = (answer.jobs === 'refused' ? [] : (answer.jobs ?? [])).flatMap((job) => job.terminal ?? []);
  const number = attached.find((each) => answer.site !== out.config.host || each !== terminal.number);
  if (number === undefined)
    complete(terminal, out, `${task.user} has no terminal at ${answer.site}. Try @WHERE ${task.user}.`);
  else startLink(site, terminal, answer.site, number, out, task.port);
}

/** Lets go of the server, and gives the outcome to the command that waits for it. */
export function endErrand(site: Site, errand: Errand, outcome: Omit<Answer, 'site'>, out: Out): void {
  send(errand, { name: 'TERMINATE' }, out);
  hangUp(out, errand.contact);
  closeDuplex(out, errand.working);
  out.stopTimer(timerOf(errand));
  site.errands.delete(errand.contact);
  const terminal = site.terminals.get(errand.terminal);
  if (!terminal) return;
  const link = linkOn(terminal, errand.link);
  if (link) removeLink(terminal, link, out);
  if (errand.request.name !== 'LINK') collect(site, terminal, { site: errand.site, ...outcome }, out);
  else if (errand.state === 'breaking') {
    if (outcome.failure) print(terminal, `${errand.site} did not confirm that, and may still show the link.`, out);
    if (![...site.errands.values()].some((other) => other.terminal === terminal.number && other.state === 'breaking'))
      complete(terminal, out);
  } else if (errand.state !== 'linked') {
    const target = `${terminalName(errand.request.terminal)} at ${errand.site}`;
    complete(terminal, out, `No link to ${target}: ${outcome.failure ?? 'it could not be made'}.`);
  }
}

/** Acts on what the server has said so far. */
function advance(site: Site, errand: Errand, out: Out): void {
  const terminal = site.terminals.get(errand.terminal);
  const { request, words } = errand;
  if (!terminal || words[0] === undefined) return;
  if (request.name === 'USINF' || request.name === 'SSTAT') {
    const jobs = decodeJobs(request.name, words, out.config.sixbitOffset);
    if (jobs) endErrand(site, errand, { jobs }, out);
  } else if (errand.state === 'asked' && request.name === 'LINK') {
    if (words[0] === REFUSAL) return endErrand(site, errand, { failure: 'it refuses links, or nobody is there' }, out);
    const text = openDuplex(out, errand.site, errand.userSocket, checkedSocket(words[0]), 8);
    addLink(terminal, text, `${terminalName(request.terminal)} at ${errand.site}`, errand.port);
    Object.assign(errand, { state: 'linking', link: text.receive, words: words.slice(1) });
    advance(site, errand, out);
  } else if (errand.state === 'linking' && words[0] === MINUS_ONE) {
    const link = linkOn(terminal, errand.link);
    if (link?.text.awaited !== 0) return;
    Object.assign(errand, { state: 'linked', words: [] });
    out.stopTimer(timerOf(errand));
    announceLink(site, terminal, link, out);
    complete(terminal, out);
  } else endErrand(site, errand, {}, out);
}

function step(site: Site, errand: Errand, event: NcpEvent, channel: Channel, out: Out): void {
  const contact = channel === errand.contact;
  if (event.name === 'NCP-DATA.indication') {
    errand.words.push(...decodeBytes(event.data, contact ? CONTACT_BYTE_SIZE : WORD_SIZE));
    if (errand.words.length > MOST_WORDS) throw new DecodeError('The reply is too long');
    if (!contact) advance(site, errand, out);
  } else if (event.name === 'NCP-CLOSE.indication') {
    const [socket, transaction] = errand.words;
    if (!contact || socket === undefined || transaction === undefined)
      return endErrand(site, errand, { failure: event.explanation || 'the socket service has gone' }, out);
    const working = openDuplex(out, errand.site, errand.userSocket + 2, checkedSocket(socket), WORD_SIZE);
    Object.assign(errand, { state: 'connecting', working, words: [] });
  } else if (errand.working && --errand.working.awaited === 0) {
    errand.state = 'asked';
    send(errand, errand.request, out);
  }
}

/** Takes an event of the contact or working connections; without one, the text connections are established. */
export function onErrand(site: Site, errand: Errand, event: NcpEvent | undefined, channel: Channel, out: Out): void {
  try {
    if (event) step(site, errand, event, channel, out);
    else advance(site, errand, out);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    out.warn(error.message);
    endErrand(site, errand, { failure: 'its server broke the protocol' }, out);
  }
}
