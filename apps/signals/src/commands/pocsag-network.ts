import { command } from '@septet/bus';
import { findServices, operate, withNetwork } from '@septet/client';
import { Failure, formatTable, UsageError } from '@septet/command';
import { pagingService } from '@septet/primitives/paging';
import type { Registry } from '@septet/registry';
import { remarksOn, type StoredPage } from '@septet/signals/pocsag';
import type { PageOptions } from './pocsag-encode.ts';

export async function send(registry: Registry, text: string, options: PageOptions & { from?: string }): Promise<void> {
  const { address, numeric = false } = options;
  if (address >>> 0 !== address)
    throw new UsageError(`The address ${address} is out of range. Give a whole number from 0 to 2097151.`);
  const at = { layer: 'pocsag-transmitter', host: options.from, example: 'pocsag' };
  await operate(registry, { name: 'page', at }, async ({ connect }) => {
    const request = { name: 'PAGE.request', address, function: options.function, text, numeric } as const;
    const connection = connect(pagingService, request);
    if ((await connection.next())?.name !== 'PAGE.confirm')
      throw new Failure(`The page was not sent: ${connection.failure ?? 'it was cancelled.'}`);
  });
}

export async function pages(registry: Registry, only: string | undefined, { json }: { json?: boolean }): Promise<void> {
  const received = await withNetwork(registry, ({ plan, bus }) =>
    Promise.all(
      findServices(plan, { layer: 'pocsag-pager', host: only, example: 'pocsag' }).map(async ({ host, name }) =>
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
