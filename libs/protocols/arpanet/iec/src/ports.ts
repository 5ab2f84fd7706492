import { closeDuplex, transmit, type Duplex } from '@septet/arpanet/codecs/sockets';
import { concat, EMPTY, printable, type Channel } from '@septet/core';
import { runJob } from './job.ts';
import { jobAt, LONGEST_LINE, type Link, type Out, type Site, type Terminal } from './site.ts';

export const MOST_LINKS = 8;
const LINE_FEED = 0x0a;
/** A line in UTF-8, with room for a speaker's name. A longer one is folded. */
const LONGEST_TEXT = 4 * LONGEST_LINE;
/** As on TENEX, a job ignores such a line. Nor is it passed on, so a ring of links cannot echo for ever. */
const COMMENT = ';';

/** All that reaches a terminal passes here, so no peer can send it a control sequence. */
export function print(terminal: Terminal, text: string, out: Out): void {
  out.send(terminal.channel, { name: 'IEC-LINE.indication', text: printable(text) });
}

/** Holds the links back while the terminal is behind, and the terminal while it or a link is. */
export function regulate(terminal: Terminal, out: Out): void {
  const behind = out.congested(terminal.channel);
  let stalled = false;
  for (const link of terminal.links) {
    out.hold(link.text.receive, behind);
    const timer = `stall ${link.text.receive}`;
    if (!out.congested(link.text.send)) out.stopTimer(timer);
    else if (!out.timerRunning(timer)) out.startTimer(timer, out.config.timeout);
    stalled ||= out.congested(link.text.send);
  }
  if (terminal.state !== 'answered' || behind || stalled) return;
  out.send(terminal.channel, { name: 'IEC-READY.indication', failure: terminal.failure });
  terminal.state = 'ready';
}

/** The line that the user typed is dealt with. */
export function complete(terminal: Terminal, out: Out, failure?: string): void {
  Object.assign(terminal, { state: 'answered', task: undefined, failure: failure && printable(failure) });
  regulate(terminal, out);
}

export function addLink(terminal: Terminal, text: Duplex, party: string, wanted?: string): Link {
  const free = (name: string): boolean => terminal.links.every((link) => link.name !== name);
  let number = 1;
  while (!free(`C${number}`)) number++;
  const name = wanted && free(wanted) ? wanted : `C${number}`;
  const link = { name, party, text, made: false, from: true, to: true, partial: EMPTY };
  terminal.links.push(link);
  return link;
}

/** A new party may see or drive the job only once its owner has opened the job's port again. */
export function announceLink(site: Site, terminal: Terminal, link: Link, out: Out): void {
  link.made = true;
  Object.assign(terminal.ports.JOB, { from: false, to: false });
  const advice = jobAt(site, terminal) ? ' Port JOB is closed; @OPEN JOB shares your job.' : '';
  print(terminal, `Link with ${link.party} on port ${link.name}.${advice}`, out);
  receiveText(site, terminal, link, EMPTY, out);
}

export function removeLink(terminal: Terminal, link: Link, out: Out): void {
  closeDuplex(out, link.text);
  out.stopTimer(`stall ${link.text.receive}`);
  terminal.links = terminal.links.filter((other) => other !== link);
  if (link.made) {
    print(terminal, `Link with ${link.party} on port ${link.name} is broken.`, out);
    if (!terminal.links.some(({ made }) => made))
      for (const port of Object.values(terminal.ports)) Object.assign(port, { from: true, to: true });
  }
  regulate(terminal, out);
}

export const linkOn = (terminal: Terminal | undefined, receive: Channel | undefined): Link | undefined =>
  terminal?.links.find(({ text }) => text.receive === receive);

function sendToLinks(terminal: Terminal, line: string, out: Out, source?: Link): void {
  for (const link of terminal.links) {
    if (link === source || !link.made || !link.to) continue;
    // The terminal itself is held back instead, so what is lost here is only what others have caused.
    if (source && out.congested(link.text.send)) out.drop('congestion');
    else transmit(out, link.text.send, new TextEncoder().encode(`${line}\r\n`));
  }
}

/** The switch of RFC 441's Figure 1: a line from an open port goes to every other that is open. */
export function switchLine(site: Site, terminal: Terminal, line: string, out: Out, source?: Link): void {
  const { TTY, JOB } = terminal.ports;
  if (!(source ?? TTY).from) return;
  const comment = line.startsWith(COMMENT);
  if (!source) sendToLinks(terminal, line, out);
  else {
    if (TTY.to) print(terminal, `[${source.name}] ${line}`, out);
    if (!comment) sendToLinks(terminal, `${COMMENT} [${source.name}] ${line}`, out, source);
  }
  const job = jobAt(site, terminal);
  if (!job || !JOB.to || comment || line.trim() === '') return;
  const output = runJob(job, line);
  if (!JOB.from) return;
  if (TTY.to) print(terminal, output, out);
  sendToLinks(terminal, `${COMMENT} ${output}`, out);
}

/** Text may overtake the server's second reply, and then waits for it. */
export function receiveText(site: Site, terminal: Terminal, link: Link, data: Uint8Array, out: Out): void {
  let text = concat([link.partial, data]);
  while (link.made) {
    const end = text.subarray(0, LONGEST_TEXT).indexOf(LINE_FEED);
    if (end < 0 && text.length < LONGEST_TEXT) break;
    const line = new TextDecoder().decode(text.subarray(0, end < 0 ? LONGEST_TEXT : end));
    text = text.subarray(end < 0 ? LONGEST_TEXT : end + 1);
    switchLine(site, terminal, line.replace(/\r$/, '').replaceAll('\t', ' '), out, link);
  }
  link.partial = text.slice();
  if (link.made) regulate(terminal, out);
  else out.hold(link.text.receive, true);
}
