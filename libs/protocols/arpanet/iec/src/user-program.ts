import { CommandError } from '@septet/core';
import { startBreak, startErrand, startLink } from './errands.ts';
import { complete, print, switchLine } from './ports.ts';
import { jobAt, LONGEST_LINE, type Link, type Out, type Port, type Site, type Terminal } from './site.ts';
import { dropLink, errandOf, logOut } from './terminals.ts';

export const USER_NAME = /^[A-Z0-9][A-Z0-9._-]{0,38}$/;

interface Call {
  readonly site: Site;
  readonly terminal: Terminal;
  readonly words: readonly string[];
  readonly out: Out;
}

interface Verb {
  readonly usage: string;
  readonly purpose: string;
  /** Returns the lines to print; or nothing, if it completes the command by itself. */
  run(call: Call): readonly string[] | undefined;
}

function fail(message: string): never {
  throw new CommandError(message);
}

function siteNamed(word: string | undefined, { config }: Out): string {
  return (
    config.sites.find((site) => site.toUpperCase() === word) ??
    fail(`Name one of the sites: ${config.sites.join(', ')}.`)
  );
}

const userNamed = (word = ''): string =>
  USER_NAME.test(word) ? word : fail('Name a user, in at most 39 letters and digits.');

function portsOf({ site, terminal }: Call): [name: string, port: Port, party: string][] {
  const links = terminal.links.filter(({ made }) => made);
  const ports: ReturnType<typeof portsOf> = [['TTY', terminal.ports.TTY, 'your terminal']];
  if (jobAt(site, terminal)) ports.push(['JOB', terminal.ports.JOB, 'your job']);
  return [...ports, ...links.map((link): [string, Port, string] => [link.name, link, link.party])];
}

function portMap(call: Call): string[] {
  const state = (open: boolean): string => (open ? 'open' : 'closed').padEnd(6);
  return portsOf(call).map(
    ([name, { from, to }, party]) => `${name.padEnd(6)} from ${state(from)} to ${state(to)} ${party}`,
  );
}

function setPort(call: Call, open: boolean): string[] {
  const { words } = call;
  const way = words.find((word) => word === 'FROM' || word === 'TO');
  const name = words.find((word) => word !== way);
  const [, port] = portsOf(call).find(([each]) => each === name) ?? fail('Name one of the ports that @PORT MAP shows.');
  if (words.length > (way ? 2 : 1)) fail('Name one port, after FROM or TO if you mean one direction.');
  if (way !== 'TO') port.from = open;
  if (way !== 'FROM') port.to = open;
  return portMap(call);
}

function inquire(
  call: Call,
  name: 'WHO' | 'WHERE' | 'SITES' | 'CONNECT',
  sites: readonly string[],
  user = '',
  port?: string,
): undefined {
  const { site, terminal, out } = call;
  terminal.task = { name, user, port, sites, answers: [] };
  for (const host of sites)
    startErrand(site, terminal, host, name === 'WHO' ? { name: 'SSTAT' } : { name: 'USINF', user }, out);
}

function who(call: Call): undefined {
  const chosen = new Set(call.words.map((word) => siteNamed(word, call.out)));
  inquire(call, 'WHO', chosen.size > 0 ? [...chosen] : call.out.config.sites);
}

function link({ site, terminal, words, out }: Call): undefined {
  const [number = '', host = out.config.host.toUpperCase()] = words.filter(
    (word) => !['TO', 'TTY', 'AT'].includes(word),
  );
  const [, octal = fail('Name a terminal by its octal number, as @WHO shows it.')] =
    /^(?:TTY)?([0-7]{1,6})$/.exec(number) ?? [];
  startLink(site, terminal, siteNamed(host, out), parseInt(octal, 8), out);
}

function connect(call: Call): undefined {
  const [host, user, port] = call.words;
  const taken = ['TTY', 'JOB', 'FROM', 'TO', ...call.terminal.links.map(({ name }) => name)];
  if (port && (!/^[A-Z][A-Z0-9]{0,5}$/.test(port) || taken.includes(port)))
    fail('Give the port a new name of up to 6 letters and digits.');
  inquire(call, 'CONNECT', [siteNamed(host, call.out)], userNamed(user), port);
}

/** RFC 441 lets only the user of a link send BREAK. At the server's site, the text connections are closed instead. */
function breakLinks({ site, terminal, out }: Call, chosen: (link: Link) => boolean): string[] | undefined {
  const links = terminal.links.filter((each) => each.made && chosen(each));
  if (links.length === 0) fail('There is no such link. @PORT MAP shows yours.');
  for (const each of links) {
    const errand = errandOf(site, each);
    if (!errand) dropLink(site, each, out);
    else {
      terminal.task = { name: 'BREAK' };
      startBreak(errand, out);
    }
  }
  return terminal.task ? undefined : [];
}

function refuse({ terminal }: Call, refusing: boolean): string[] {
  terminal.refusesLinks = refusing;
  return [`New links are ${refusing ? 'refused' : 'received'}.`];
}

function leave({ site, terminal, out }: Call, detach: boolean): undefined {
  logOut(site, terminal, detach, out);
}

const verb = (usage: string, purpose: string, run: Verb['run']): Verb => ({ usage, purpose, run });

const VERBS: readonly Verb[] = [
  verb('WHO [SITE...]', 'list who is logged in', who),
  verb('WHERE USER', "list a user's jobs", (call) =>
    inquire(call, 'WHERE', call.out.config.sites, userNamed(call.words[0])),
  ),
  verb('SITES USER', 'list where a user has an account', (call) =>
    inquire(call, 'SITES', call.out.config.sites, userNamed(call.words[0])),
  ),
  verb('LINK TERMINAL [SITE]', 'link to a terminal', link),
  verb('CONNECT SITE USER [PORT]', "link to a user's terminal", connect),
  verb('DISCONNECT PORT', 'break one link', (call) => breakLinks(call, ({ name }) => name === call.words[0])),
  verb('BREAK', 'break all links', (call) => breakLinks(call, () => true)),
  verb('OPEN [FROM|TO] PORT', 'turn a port on', (call) => setPort(call, true)),
  verb('CLOSE [FROM|TO] PORT', 'turn a port off', (call) => setPort(call, false)),
  verb('PORT MAP', 'show the ports', portMap),
  verb('REFUSE', 'refuse new links', (call) => refuse(call, true)),
  verb('RECEIVE', 'receive them again', (call) => refuse(call, false)),
  verb('DETACH', 'leave, and keep the job', (call) => leave(call, true)),
  verb('LOGOUT', 'leave', (call) => leave(call, false)),
  verb('HELP', 'show this list', () => [
    ...VERBS.map(({ usage, purpose }) => `@${usage.padEnd(26)}${purpose}`),
    'Any other line goes to the open ports. Your job is a calculator: try 2 * PI.',
  ]),
];

/** Takes a line from the terminal's own keyboard. Text from a link never comes here, so it is never a command. */
export function onLine(site: Site, terminal: Terminal, line: string, out: Out): void {
  terminal.state = 'busy';
  try {
    if (line.length > LONGEST_LINE) fail(`A line has at most ${LONGEST_LINE} characters; this one was not sent.`);
    if (!line.trimStart().startsWith('@')) {
      if (!terminal.ports.TTY.from) fail('The port from your terminal is closed. @OPEN TTY opens it.');
      switchLine(site, terminal, line, out);
      return complete(terminal, out);
    }
    // RSEXEC's guide words, as in "@WHERE (is user) THOMAS", mean nothing.
    const [name, ...words] =
      line
        .replace(/\([^()]*\)/g, ' ')
        .trimStart()
        .slice(1)
        .toUpperCase()
        .match(/[^\s,]+/g) ?? [];
    const command =
      VERBS.find(({ usage }) => usage.split(' ')[0] === name) ?? fail('There is no such command. @HELP lists them.');
    const lines = command.run({ site, terminal, words, out });
    for (const text of lines ?? []) print(terminal, text, out);
    if (lines) complete(terminal, out);
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    complete(terminal, out, error.message);
  }
}
