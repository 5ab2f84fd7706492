import { Failure } from '@septet/command';
import { EncodeError, printable } from '@septet/core';
import { parseValue, type Given } from '@septet/iso/mms';
import type { Data, VariableType } from '@septet/primitives/mms';
import type { Registry } from '@septet/registry';
import { parseDocument, type Document } from 'yaml';
import { explain, trying, withDevice, type Call, type CallOptions } from './call.ts';
import { checkName, isAbsence, lookUp, lookUpOne, remedyForAbsence, unlessRefused, type Found } from './names.ts';
import { printJson, printLines, readingAsJson, readingAsLines, type Reading } from './values.ts';

/** The variables that were found, each with its type if the device tells it. */
export function variablesOf({ client }: Call, { name, type, members }: Found): Promise<Omit<Reading, 'result'>[]> {
  if (!members) return Promise.resolve([{ name, type }]);
  return Promise.all(
    members.map(async (member) => ({ name: member, type: await unlessRefused(client.typeOf(member)) })),
  );
}

export async function readFound(
  { client }: Call,
  found: Found,
  variables: Omit<Reading, 'result'>[],
): Promise<Reading[]> {
  const selection = found.members ? { variables: [], list: found.name } : { variables: [found.name] };
  const results = await client.read(selection, variables.length);
  return variables.map((variable, index) => ({ ...variable, result: results[index] ?? {} }));
}

export function failIfUnread({ address }: Call, readings: readonly Reading[]): void {
  const failed = readings.flatMap(({ name, result: { failure } }) =>
    failure === undefined ? [] : { name, code: failure },
  );
  if (failed.length === 0) return;
  const causes = failed.map(({ name, code }) => `Cannot read ${printable(name)}: ${explain({ code, message: code })}.`);
  const absent = failed.find(({ code }) => isAbsence(code));
  throw new Failure([...causes, ...(absent ? [remedyForAbsence(absent.name, address)] : [])].join('\n'));
}

export function read(registry: Registry, address: string, names: string[], options: CallOptions): Promise<void> {
  names.forEach(checkName);
  return withDevice(registry, { verb: 'read', address, options }, async (call) => {
    const readOne = async (found: Found): Promise<Reading[]> =>
      trying(`read ${found.name}`, readFound(call, found, await variablesOf(call, found)), (code) =>
        isAbsence(code) ? remedyForAbsence(found.name, address) : undefined,
      );
    const found = (await Promise.all(names.map((name) => lookUp(call, name)))).flat();
    const readings = (await Promise.all(found.map(readOne))).flat();
    const [{ data } = {}] = readings.map(({ result }) => result);
    const isBare = found.length === 1 && !found[0]?.members && data && !['structure', 'array'].includes(data.kind);
    if (options.json) printJson(readings.map(readingAsJson));
    else if (isBare) console.log(printable(data.value));
    else printLines(readings.filter(({ result }) => result.data).flatMap(readingAsLines));
    failIfUnread(call, readings);
  });
}

/** A time may be "now", in a structure too. */
function withNow(type: VariableType | undefined, given: Given): Given {
  if (typeof given === 'string')
    return type?.kind.endsWith('Time') && /^now$/i.test(given) ? new Date().toISOString() : given;
  const partOf = (key: string): VariableType | undefined =>
    type?.components.find(({ name }) => name === key) ?? type?.components[type.kind === 'array' ? 0 : Number(key)];
  const entries = Object.entries(given).map(([key, part]) => [key, withNow(partOf(key), part ?? '')] as const);
  return Array.isArray(given) ? entries.map(([, part]) => part) : Object.fromEntries(entries);
}

/** An alias is of no use here, and is taken as no value. */
function givenIn(document: Document): Given {
  try {
    return (document.toJS({ maxAliasCount: 0 }) ?? '') as Given;
  } catch {
    return '';
  }
}

function valueFor(name: string, type: VariableType, text: string): Data {
  // JSON is YAML, and this schema keeps each number as it was written.
  const document =
    type.components.length > 0 ? parseDocument(text, { schema: 'failsafe', logLevel: 'silent' }) : undefined;
  const given = document?.errors.length === 0 ? givenIn(document) : text;
  try {
    return parseValue(type, withNow(type, given), name);
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    throw new Failure(printable(`The value has the wrong type: ${error.message}`) + '\nNothing was written.');
  }
}

export function write(
  registry: Registry,
  address: string,
  given: string,
  text: string,
  options: CallOptions,
): Promise<void> {
  checkName(given);
  return withDevice(registry, { verb: 'write', address, options }, async (call) => {
    const { client } = call;
    const found = await lookUpOne(call, given);
    const { name } = found;
    if (found.members) throw new Failure(`${name} is a data set.\nWrite its variables one by one.`);
    const remedy = (code: string): string | undefined =>
      isAbsence(code) ? remedyForAbsence(name, address) : undefined;
    const type = found.type ?? (await trying(`write ${name}`, client.typeOf(name), remedy));
    const data = valueFor(name, type, text);
    await trying(`write ${name}`, client.write(name, data), remedy);
    if (options.json) printJson(readingAsJson({ name, type, result: { data } }));
  });
}
