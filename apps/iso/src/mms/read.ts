import { Failure } from '@septet/command';
import { printable } from '@septet/core';
import type { Registry } from '@septet/registry';
import { withDevice, type Call, type CallOptions } from './call.ts';
import { explain, isAbsence, remedyForAbsence, trying, unlessRefused } from './failures.ts';
import { checkName, lookUp, type Found } from './names.ts';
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
