import { command } from '@septet/bus';
import { findService, findServices, withNetwork } from '@septet/client';
import { formatTable } from '@septet/command';
import type { Registry } from '@septet/registry';
import { layerAt } from './places.ts';

type Row = Record<string, unknown>;

/** Nested objects become columns of their own. */
function flatten(row: Row): [string, unknown][] {
  return Object.entries(row).flatMap(([key, value]) =>
    value && typeof value === 'object' ? Object.entries(value) : [[key, value]],
  );
}

export function tableOf(rows: readonly Row[]): string {
  const cells = rows.map((row) => new Map(flatten(row)));
  const columns = [...new Set(cells.flatMap((row) => [...row.keys()]))];
  const show = (key: string, value: unknown): string =>
    key === 'date' && typeof value === 'number' ? new Date(value).toISOString() : String(value ?? '-');
  const heading = columns.map((key) => key.replace(/[A-Z]/g, '-$&').toUpperCase());
  return formatTable([heading, ...cells.map((row) => columns.map((key) => show(key, row.get(key))))]);
}

/** As JSON, one host's answer is printed as it is, and all hosts' in an object by host. */
export function report(
  registry: Registry,
  layer: string,
  name: string,
  host: string | undefined,
  options: { json?: boolean },
): Promise<void> {
  return withNetwork(registry, async ({ plan, bus }) => {
    const ask = async ({ host: at, name: service }: { host: string; name: string }): Promise<[string, Row | Row[]]> => [
      at,
      await command(bus, at, service, { name }),
    ];
    const answers = await Promise.all(findServices(plan, layerAt(layer, host)).map(ask));
    if (options.json)
      return console.log(JSON.stringify(host === undefined ? Object.fromEntries(answers) : answers[0]?.[1]));
    const rows = answers.flatMap(([at, answer]) => [answer].flat().map((row) => ({ at, ...row })));
    console.log(rows.length > 0 ? tableOf(rows) : 'There are none.');
  });
}

export function order(
  registry: Registry,
  host: string | undefined,
  layer: string,
  name: string,
  given: object,
): Promise<void> {
  return withNetwork(registry, async ({ plan, bus }) => {
    const service = findService(plan, layerAt(layer, host));
    await command(bus, service.host, service.name, { name, arguments: given });
  });
}

/** Sessions are ended while the lines can still tell their partners. A node that only switches packets has none. */
export function switchNode(registry: Registry, host: string, action: 'start' | 'shutdown'): Promise<void> {
  return withNetwork(registry, async ({ plan, bus }) => {
    const link = findService(plan, layerAt('rpcnet-link', host));
    const manager = plan.services.find((each) => each.host === link.host && each.layer === 'rpcnet-services');
    if (manager) await command(bus, link.host, manager.name, { name: action });
    await command(bus, link.host, link.name, { name: action === 'start' ? 'activate' : 'deactivate' });
  });
}
