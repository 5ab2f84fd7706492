// A device as a person describes it, in a YAML file of its own or within a topology.
import { EncodeError } from '@septet/core';
import * as z from 'zod';
import { parseValue } from '../values/parse.ts';
import { parseType, structureOf, TYPE_EXAMPLES } from '../values/types.ts';
import { splitName } from '../wire/names.ts';
import { MAX_NESTING } from '../wire/pdu.ts';
import { controlBlock, isBuffered } from './control-block.ts';
import { Directory, leavesOf } from './directory.ts';
import { ModelError, type Model, type ModelType } from './model.ts';

const visible = z.string().regex(/^[ -~]{0,255}$/, 'expected at most 255 characters of printable ASCII');
const milliseconds = z.coerce
  .number()
  .int()
  .min(0)
  .max(2 ** 31);

export const description = z.strictObject({
  vendor: visible.default('Septet').describe('What Identify gives'),
  model: visible.default('Test device').describe('What Identify gives'),
  revision: visible.default('1').describe('What Identify gives'),
  variables: z
    .record(z.string(), z.string('expected a type and perhaps a value, such as "float32 = 49.98"'))
    .describe('For each DOMAIN/ITEM, its type and perhaps its value, such as "float32 = 49.98"'),
  readOnly: z.array(z.string()).default([]).describe('Variables that refuse to be written, with all their parts'),
  lists: z.record(z.string(), z.array(z.string()).min(1)).default({}).describe('The variables of each named list'),
  reports: z
    .record(z.string(), z.strictObject({ list: z.string(), period: milliseconds.default(0) }))
    .default({})
    .describe('For each report control block, its list, and the milliseconds between reports of all of it'),
  files: z.record(visible, z.string()).default({}).describe('The text of each file'),
});

export type Description = z.output<typeof description>;

type Branch = Map<string, Branch | ModelType>;

const NAME = /^(\w{1,64}\/)?\w+(\$\w+)*$/;

function checkName(name: string, section: string): void {
  if (NAME.test(name) && name.length <= 255 && name.split('$').length <= MAX_NESTING) return;
  const remedy = 'Write DOMAIN/ITEM in letters, digits and _, with $ before each component of a structure.';
  throw new ModelError(`"${name.slice(0, 80)}" is not an MMS name.\n${remedy}`, [section, name]);
}

function graft(root: Branch, name: string, type: ModelType, section: string): void {
  checkName(name, section);
  const [scope, item] = splitName(name);
  const steps = [scope, ...item.split('$')];
  let branch = root;
  for (const [index, step] of steps.entries()) {
    const known = branch.get(step);
    const isLast = index === steps.length - 1;
    if (known && (isLast || !(known instanceof Map))) {
      const cause = `${name} clashes with another variable.\nOnly the simple parts of a structure are given types.`;
      throw new ModelError(cause, [section, name]);
    }
    if (isLast) branch.set(step, { ...type, name: step });
    else branch.set(step, (branch = (known as Branch | undefined) ?? new Map()));
  }
}

const typesOf = (branch: Branch): ModelType[] =>
  Array.from(branch, ([name, part]) => (part instanceof Map ? structureOf(name, typesOf(part)) : part));

function readVariable(name: string, text: string): { type: ModelType; values: [string, string][] } {
  const [typeText = '', ...rest] = text.split('=');
  const type = parseType(typeText);
  const place = ['variables', name];
  if (!type)
    throw new ModelError(
      `"${typeText.trim().slice(0, 80)}" is not a type.\nWrite TYPE or TYPE = VALUE, with a type such as ${TYPE_EXAMPLES}.`,
      place,
    );
  if (rest.length === 0) return { type, values: [] };
  const given = rest.join('=').trim();
  const items = (type.kind === 'array' ? given.replace(/^\[(.*)\]$/, '$1').split(',') : [given]).map((item) =>
    item.trim().replace(/^"(.*)"$|^'(.*)'$/, '$1$2'),
  );
  try {
    const data = parseValue(type, type.kind === 'array' ? items : (items[0] ?? ''), name);
    return { type, values: leavesOf({ path: name, type }, data).map(([{ path }, { value }]) => [path, value]) };
  } catch (error) {
    throw error instanceof EncodeError ? new ModelError(error.message, place) : error;
  }
}

function readControl({ lists }: Description, name: string, list: string, period: number): ModelType {
  const place = ['reports', name];
  if (!/^\w+\/\w+\$(RP|BR)\$\w+$/.test(name)) {
    const remedy = 'Write DOMAIN/NODE$RP$NAME, or DOMAIN/NODE$BR$NAME for one that buffers.';
    throw new ModelError(`"${name.slice(0, 80)}" cannot name a report control block.\n${remedy}`, place);
  }
  if (!Object.hasOwn(lists, list)) throw new ModelError(`there is no list ${list}.\nAdd it under "lists".`, place);
  const buffered = isBuffered(name);
  return controlBlock('', {
    ...{ buffered, id: '', list, revision: 1, bufferTime: 0, period },
    fields: ['seqNum', 'timeStamp', 'reasonCode', 'dataSet', 'configRef', ...(buffered ? ['entryID' as const] : [])],
    triggers: ['dchg', 'qchg', 'period', 'gi'],
  });
}

export function modelOf(given: Description): Model {
  const { vendor, model: modelName, revision, readOnly } = given;
  const root: Branch = new Map();
  const values = Object.entries(given.variables).flatMap(([name, text]) => {
    const variable = readVariable(name, text);
    graft(root, name, variable.type, 'variables');
    return variable.values;
  });
  for (const [name, { list, period }] of Object.entries(given.reports)) {
    graft(root, name, readControl(given, name, list, period), 'reports');
  }
  const lists = Object.entries(given.lists);
  for (const [name] of lists) {
    checkName(name, 'lists');
    if (!root.has(splitName(name)[0])) root.set(splitName(name)[0], new Map());
  }
  const model: Model = {
    ...{ identity: { vendor, model: modelName, revision }, scopes: typesOf(root), values, readOnly, lists },
    controls: Object.keys(given.reports),
    files: Object.entries(given.files),
  };
  const directory = new Directory(model);
  const checkKnown = (variables: readonly string[], ...place: string[]): void => {
    const absent = variables.find((variable) => !directory.find(variable));
    if (absent !== undefined) throw new ModelError(`there is no variable ${absent}.\nAdd it under "variables".`, place);
  };
  for (const [name, variables] of lists) checkKnown(variables, 'lists', name);
  checkKnown(readOnly, 'readOnly');
  return model;
}
