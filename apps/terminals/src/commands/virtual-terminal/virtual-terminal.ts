import { setTimeout as sleep } from 'node:timers/promises';
import { AccessPoint, type Connection } from '@septet/bus';
import { findHost, pick, servicesOfLayers, withNetwork } from '@septet/client';
import { Failure, interruptibly, takeTerminal, UsageError, whenAborted } from '@septet/command';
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

function entrance(plan: NetworkPlan, host: string, from: string | undefined): PlannedService {
  const services = servicesOfLayers(plan, ['virtual-terminal'], 'virtual-terminal');
  if (!services.some((service) => service.host === host)) {
    throw new Failure(`${host} has no virtual-terminal layer.\nAdd one above its session layer.`);
  }
  return pick(plan, services, from ?? services.find((service) => service.host !== host)?.host ?? host);
}

export async function virtualTerminal(registry: Registry, name: string, { application, from }: Options): Promise<void> {
  if (!applicationName.safeParse(application).success) {
    throw new UsageError('The name of an application has 1 to 13 ASCII characters, and no space.');
  }
  const { failed, message } = await withNetwork(
    registry,
    async ({ plan, bus }) => {
      const { name: host } = findHost(plan, name);
      const service = entrance(plan, host, from);
      const operation = bus.telemetry.operation('terminal');
      const accessPoint = AccessPoint.above(bus, service.host, service.name, vtService);
      if (process.stdin.isTTY)
        console.error(`Calling ${host}. Ctrl-C interrupts, Ctrl-D releases, Ctrl-] disconnects.`);
      try {
        const open = (request: VtPrimitive): Connection<VtPrimitive> => accessPoint.connect(request, operation.cause);
        return await interruptibly((signal) => converse(open, host, application, signal));
      } finally {
        operation.end();
      }
    },
    { client: 'terminal', tidies: true },
  );
  if (!failed) return console.error(message);
  const remedy = message.startsWith('Cannot connect')
    ? '\nCheck --application against the layers above virtual-terminal in the topology.'
    : '';
  throw new Failure(printable(message) + remedy);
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
