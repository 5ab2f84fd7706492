import { AccessPoint, command, Rejection } from '@septet/bus';
import { servicesOf, withNetwork } from '@septet/client';
import { Failure, formatTable, UsageError } from '@septet/command';
import { pagingService } from '@septet/primitives/paging';
import type { Registry } from '@septet/registry';
import { remarksOn, type StoredPage } from '@septet/signals/pocsag';
import type { PageOptions } from './pocsag-encode.ts';

export async function send(registry: Registry, text: string, options: PageOptions & { from?: string }): Promise<void> {
  const { address, numeric = false } = options;
  if (address >>> 0 !== address)
    throw new UsageError(`The address ${address} is out of range. Give a whole number from 0 to 2097151.`);
  await withNetwork(registry, async ({ plan, bus }) => {
    const [{ host, name }] = servicesOf(plan, 'pocsag-transmitter', 'pocsag', options.from);
    const operation = bus.telemetry.operation('page');
    const request = { name: 'PAGE.request', address, function: options.function, text, numeric } as const;
    const connection = AccessPoint.above(bus, host, name, pagingService).connect(request, operation.cause);
    try {
      if ((await connection.next())?.name !== 'PAGE.confirm')
        throw new Failure(`The page was not sent: ${connection.failure ?? 'it was cancelled.'}`);
      operation.end();
    } catch (error) {
      operation.end((error as Error).message);
      throw error instanceof Rejection ? new Failure(error.message) : error;
    }
  });
}

export async function pages(registry: Registry, only: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const received = await withNetwork(registry, ({ plan, bus }) =>
    Promise.all(
      servicesOf(plan, 'pocsag-pager', 'pocsag', only).map(async ({ host, name }) =>
        (await command<StoredPage[]>(bus, host, name, { name: 'pages' })).map((page) => ({ host, ...page })),
      ),
    ),
  );
  const all = received.flat().sort((a, b) => a.date - b.date);
  if (json) return all.forEach((page) => console.log(JSON.stringify(page)));
  const rows = all.map((page) => [
    new Date(page.date).toLocaleTimeString('en-GB'),
    page.host,
    page.address,
    page.function,
    page.text + (remarksOn(page) && `  (${remarksOn(page)})`),
  ]);
  console.log(formatTable([['TIME', 'PAGER', 'ADDRESS', 'FUNCTION', 'TEXT'], ...rows]));
}
