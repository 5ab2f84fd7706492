import { setTimeout as sleep } from 'node:timers/promises';
import type { Connection } from '@septet/bus';
import { findHost, findService, findServices, operate } from '@septet/client';
import { Failure, takeTerminal, UsageError, whenAborted } from '@septet/command';
import { printable } from '@septet/core';
import { vtService, type VtPrimitive } from '@septet/primitives/vt';
import type { Registry } from '@septet/registry';
import { applicationName } from '@septet/terminals/virtual-terminal';
import { Script, Terminal, type Outcome, type Size } from '@septet/terminals/virtual-terminal-users';
import type { NetworkPlan, PlannedService } from '@septet/topology';

interface Options {
  readonly application: string;
  readonly from?: string;
}

/** Input from a pipe is read no further ahead than this. */
const READ_AHEAD = 64 * 1024;

const screenSize = (): Size => ({ columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 });

/** The service to call from. The called host must have the layer too. */
function entrance(plan: NetworkPlan, called: string, from: string | undefined): PlannedService {
  const query = { layer: 'virtual-terminal', example: 'virtual-terminal' };
  const { host } = findService(plan, { ...query, host: findHost(plan, called).name });
  const other = findServices(plan, query).find((service) => service.host !== host);
  return findService(plan, { ...query, host: from ?? other?.host ?? host, unique: true });
}

export async function virtualTerminal(registry: Registry, name: string, { application, from }: Options): Promise<void> {
  if (!applicationName.safeParse(application).success) {
    throw new UsageError('The name of an application has 1 to 13 ASCII characters, and no space.');
  }
  const at = (plan: NetworkPlan): PlannedService => entrance(plan, name, from);
  const request = { name: 'terminal', client: 'terminal', at, tidies: true };
  await operate(registry, request, async ({ plan, connect, signal }) => {
    const { name: host } = findHost(plan, name);
    if (process.stdin.isTTY) console.error(`Calling ${host}. Ctrl-C interrupts, Ctrl-D releases, Ctrl-] disconnects.`);
    const { failed, message } = await converse((opening) => connect(vtService, opening), host, application, signal);
    if (!failed) return console.error(message);
    const remedy = message.startsWith('Cannot connect')
      ? '\nCheck --application against the layers above virtual-terminal in the topology.'
      : '';
    throw new Failure(printable(message) + remedy);
  });
}

async function converse(
  open: (request: VtPrimitive) => Connection<VtPrimitive>,
  host: string,
  application: string,
  signal: AbortSignal,
): Promise<Outcome> {
  const { stdin, stdout } = process;
  let end: (outcome: Outcome) => void = () => undefined;
  const ended = new Promise<Outcome>((resolve) => (end = resolve));
  const show = (output: string): void => connection.hold(!stdout.write(output));
  const terminal = new Terminal({ host, application, size: screenSize(), echo: stdin.isTTY, show, end });
  const connection = open(terminal.opening);
  const resize = (): void => terminal.resize(screenSize());
  const resume = (): void => connection.hold(false);
  const { input, release } = takeTerminal(() => {
    stdout.write(terminal.restore());
    if (stdin.isTTY && !stdin.destroyed) stdin.setRawMode(false);
  });
  const script = stdin.isTTY ? undefined : new Script();
  const read = async (): Promise<Outcome> => {
    for await (const text of input as AsyncIterable<string>) {
      terminal.type(script?.keysOf(text) ?? text);
      if (script?.complaint) break;
      while (script && !connection.ended && (terminal.backlog > READ_AHEAD || connection.congested)) await sleep(10);
    }
    terminal.endInput();
    return ended;
  };

  stdout.on('resize', resize).on('drain', resume);
  try {
    if (stdin.isTTY) stdin.setRawMode(true);
    connection.handle(terminal.attach(connection));
    const outcome = await Promise.race([ended, read(), whenAborted(signal)]);
    return script?.complaint && !outcome.failed ? { failed: true, message: script.complaint } : outcome;
  } finally {
    terminal.disconnect();
    release();
    stdout.off('resize', resize).off('drain', resume);
  }
}
