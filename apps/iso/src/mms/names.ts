// Names as people type them.
import { asUsage, Failure, UsageError } from '@septet/command';
import { encodeName, MmsRefusal, type MmsClient } from '@septet/iso/mms';
import type { VariableType } from '@septet/primitives/mms';
import type { Call } from './call.ts';
import { isAbsence, unlessRefused } from './failures.ts';

/** What a name turned out to be. */
export type Found = { readonly name: string } & (
  | { readonly type: VariableType | undefined; readonly members?: undefined }
  | { readonly type?: undefined; readonly members: readonly string[] }
);

const CONSTRAINTS = 'MX ST CO CF DC SP SG SE SV EX BL OR SR RP BR'.split(' ');

export const isControlBlock = (name: string): boolean => /^[^$]+\/[^$]+\$(RP|BR)\$[^$]+$/.test(name);

export function checkName(name: string): void {
  asUsage(() => encodeName(name));
  if (name.endsWith('/')) throw new UsageError(`"${name}" lacks its item. Give DOMAIN/ITEM.`);
}

/** What IEC 61850's own notation may stand for: LD/LN.DO.DA, with the functional constraint in [brackets] or left out. */
export function spellingsOf(given: string): [likeliest: string, others: string[]] {
  const [, reference = given, constraint] = /^(.*)\[([A-Za-z]{2})\]$/.exec(given) ?? [];
  const slash = reference.indexOf('/') + 1;
  const [node = '', ...rest] = reference.slice(slash).split('.');
  const under = (...steps: string[]): string => reference.slice(0, slash) + [node, ...steps, ...rest].join('$');
  if (constraint) return [under(constraint.toUpperCase()), []];
  return [under(), rest.length === 0 ? [] : CONSTRAINTS.map((each) => under(each))];
}

/**
 * Throws `MmsRefusal`. Asked to describe a name that is in no domain, libiec61850's server never answers. It does refuse
 * to read one, and leaving out the domain is an easy mistake, so such a name is read first.
 */
export async function typeAt(client: MmsClient, name: string): Promise<VariableType> {
  if (!name.includes('/')) {
    const [{ failure = '' } = {}] = (await unlessRefused(client.read({ variables: [name] }))) ?? [];
    if (isAbsence(failure)) throw new MmsRefusal(failure);
  }
  return client.typeOf(name);
}

async function foundAs(client: MmsClient, name: string): Promise<Found | undefined> {
  const type = await unlessRefused(typeAt(client, name));
  if (type) return { name, type };
  const members = name.includes('(') ? undefined : await unlessRefused(client.membersOf(name));
  return members && { name, members };
}

/** The variables or the list that a name means. One that the device does not describe is left for it to refuse. */
export async function lookUp({ client }: Call, given: string): Promise<Found[]> {
  const [name, others] = spellingsOf(given);
  const found = await foundAs(client, name);
  if (found) return [found];
  const typed = await Promise.all(
    others.map(async (other) => ({ name: other, type: await unlessRefused(typeAt(client, other)) })),
  );
  const existing = typed.filter(({ type }) => type);
  return existing.length > 0 ? existing : [{ name, type: undefined }];
}

export async function lookUpOne(call: Call, given: string): Promise<Found> {
  const [found, ...others] = await lookUp(call, given);
  if (found && others.length === 0) return found;
  const names = [found, ...others].map((each) => each?.name).join(', ');
  throw new Failure(`${given} could mean several variables.\nName one of: ${names}.`);
}

/** The objects of a class in the whole device. Many refuse to be asked for those that are in no domain. */
export async function allNames(client: MmsClient, objectClass: string): Promise<string[]> {
  const domains = await client.names('domain');
  const outside = client.names(objectClass);
  const scopes = [
    domains.length > 0 ? unlessRefused(outside) : outside,
    ...domains.map((each) => client.names(objectClass, each)),
  ];
  return (await Promise.all(scopes)).flatMap((names) => names ?? []);
}
