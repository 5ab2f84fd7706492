import { Failure } from '@septet/command';
import { EncodeError, printable } from '@septet/core';
import { ModelError, parseAsText, parseValue, type Given } from '@septet/iso/mms';
import type { Data, VariableType } from '@septet/primitives/mms';
import type { Registry } from '@septet/registry';
import type { Document } from 'yaml';
import { withDevice, type CallOptions } from './call.ts';
import { isAbsence, remedyForAbsence, trying } from './failures.ts';
import { checkName, lookUpOne, typeAt } from './names.ts';
import { printJson, readingAsJson } from './values.ts';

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
  try {
    // JSON is YAML, and each number is kept as it was written.
    const document = type.components.length > 0 ? parseAsText(text) : undefined;
    const given = document?.errors.length === 0 ? givenIn(document) : text;
    return parseValue(type, withNow(type, given), name);
  } catch (error) {
    if (!(error instanceof EncodeError || error instanceof ModelError)) throw error;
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
    const type = found.type ?? (await trying(`write ${name}`, typeAt(client, name), remedy));
    const data = valueFor(name, type, text);
    await trying(`write ${name}`, client.write(name, data), remedy);
    if (options.json) printJson(readingAsJson({ name, type, result: { data } }));
  });
}
