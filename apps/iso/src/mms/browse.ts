import { Failure, formatTable } from '@septet/command';
import { printable } from '@septet/core';
import { describeType, type MmsClient } from '@septet/iso/mms';
import type { VariableType } from '@septet/primitives/mms';
import type { Registry } from '@septet/registry';
import { didYouMean } from '@septet/topology';
import { withDevice, type Call, type CallOptions } from './call.ts';
import { unlessRefused } from './failures.ts';
import { allNames, isControlBlock, spellingsOf } from './names.ts';
import { printJson, printLines } from './values.ts';

interface ListOptions extends CallOptions {
  readonly domains?: boolean;
  readonly lists?: boolean;
  readonly reports?: boolean;
  readonly types?: boolean;
}

interface Listed {
  readonly name: string;
  readonly type?: string | undefined;
  readonly variables?: readonly string[] | undefined;
}

export function identify(registry: Registry, address: string, options: CallOptions): Promise<void> {
  return withDevice(registry, { verb: 'identify', address, options }, async ({ client }) => {
    const { vendor, model, revision } = await client.request('M-IDENTIFY.request', {});
    if (options.json) printJson({ vendor, model, revision });
    else console.log(formatTable(Object.entries({ 'Vendor:': vendor, 'Model:': model, 'Revision:': revision })));
  });
}

async function namesWithin({ client, address }: Call, objectClass: string, within: string): Promise<string[]> {
  const [domain = '', item] = within.replace(/\/$/, '').split('/');
  const domains = await client.names('domain');
  if (!domains.includes(domain)) {
    throw new Failure(
      `${printable(`${address} has no domain "${domain}".`)}\n${printable(didYouMean(domain, domains))}`,
    );
  }
  const names = await client.names(objectClass, domain);
  if (item === undefined) return names;
  const outers = spellingsOf(`${domain}/${item}`).flat();
  const parts = names.filter((name) => outers.some((outer) => name === outer || name.startsWith(`${outer}$`)));
  if (parts.length > 0) return parts;
  throw new Failure(printable(`${address} has nothing named ${within}.`) + '\nList its domain to see the names.');
}

/** One request describes a structure with all its parts. One that is too large for that is asked for part by part. */
async function withTypes(client: MmsClient, names: readonly string[]): Promise<Listed[]> {
  const types = new Map<string, string>();
  const note = (name: string, type: VariableType): void => {
    types.set(name, describeType(type));
    if (type.kind === 'structure') for (const part of type.components) note(`${name}$${part.name}`, part);
  };
  for (const name of names) {
    const type = types.has(name) ? undefined : await unlessRefused(client.typeOf(name));
    if (type) note(name, type);
  }
  return names.map((name) => ({ name, type: types.get(name) }));
}

async function listed(call: Call, within: string | undefined, options: ListOptions): Promise<Listed[]> {
  const { client } = call;
  if (options.domains) return (await client.names('domain')).map((name) => ({ name }));
  const objectClass = options.lists ? 'namedVariableList' : 'namedVariable';
  const names = await (within === undefined ? allNames(client, objectClass) : namesWithin(call, objectClass, within));
  if (options.types) return withTypes(client, names);
  if (!options.lists) return (options.reports ? names.filter(isControlBlock) : names).map((name) => ({ name }));
  return Promise.all(names.map(async (name) => ({ name, variables: await unlessRefused(client.membersOf(name)) })));
}

export function list(
  registry: Registry,
  address: string,
  within: string | undefined,
  options: ListOptions,
): Promise<void> {
  return withDevice(registry, { verb: 'list', address, options }, async (call) => {
    const entries = await listed(call, within, options);
    if (options.json) return printJson(entries);
    if (options.types)
      return printLines(entries.length > 0 ? [formatTable(entries.map(({ name, type }) => [name, type ?? '?']))] : []);
    printLines(
      entries.flatMap(({ name, variables = [] }) => [name, ...variables.map((each) => `  ${each}`)]).map(printable),
    );
  });
}
