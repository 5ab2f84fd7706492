import { command } from '@septet/bus';
import { findServices, withNetwork } from '@septet/client';
import { Failure, formatTable, UsageError } from '@septet/command';
import { CommandError } from '@septet/core';
import type { LevelReport } from '@septet/osi/x25';
import type { Registry } from '@septet/registry';
import { serviceId } from '@septet/topology';

interface Options {
  readonly line?: string;
  readonly channel?: string;
  readonly json?: boolean;
}

type Report = LevelReport & { readonly service: string };

const HEADINGS = ['SERVICE', 'LINE', 'CHANNEL', 'STATE', 'KIND', 'CALLING', 'CALLED', 'PACKET', 'WINDOW', 'WAITING'];

/** Each line is followed by its calls. */
function rowsOf({ service, lines, calls }: Report): (string | number)[][] {
  return lines.flatMap(({ line, state, role }) => [
    [service, line, '', state, role.toUpperCase()],
    ...calls
      .filter((call) => call.line === line)
      .map((call) => [
        '',
        '',
        call.channel,
        call.state,
        call.kind,
        call.calling,
        call.called,
        call.packetSize,
        call.window,
        call.waiting,
      ]),
  ]);
}

function describe(name: string, reports: readonly Report[]): string {
  if (name === 'calls') return formatTable([HEADINGS, ...reports.flatMap(rowsOf)]);
  const count = reports.flatMap(({ calls }) => calls).length;
  const calls = `${count} ${count === 1 ? 'call' : 'calls'}`;
  return { reset: `Reset ${calls}.`, clear: `Cleared ${calls}.` }[name] ?? `Restarted, which cleared ${calls}.`;
}

export async function manageCalls(
  registry: Registry,
  name: string,
  host: string | undefined,
  options: Options,
): Promise<void> {
  if (options.channel !== undefined && !/^\d{1,4}$/.test(options.channel)) {
    throw new UsageError('--channel takes a number from 1 to 4095. "septet x25 calls" lists them.');
  }
  const selection = { line: options.line?.toLowerCase(), channel: options.channel && Number(options.channel) };
  await withNetwork(registry, async ({ plan, bus }) => {
    const all = findServices(plan, { layer: ['x25', 'x25-switch'], host, unique: true, example: 'osi-x25' });
    const ask = async (service: (typeof all)[number]): Promise<Report> => ({
      service: serviceId(service),
      ...(await command<LevelReport>(bus, service.host, service.name, { name, arguments: selection })),
    });
    const reports = await Promise.all(all.map(ask)).catch((error: unknown) => {
      throw error instanceof CommandError ? new Failure(error.message) : error;
    });
    console.log(options.json ? JSON.stringify(reports) : describe(name, reports));
  });
}
