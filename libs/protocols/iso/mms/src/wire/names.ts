// Object names and variable specifications (ISO 9506-2, 7.4.2 and 14.3 to 14.5), in the notation of mms.proto.
import { EncodeError } from '@septet/core';
import { context, encode, UNIVERSAL, type Element, type Tag } from '@septet/iso/codecs/ber';

/** Variables one by one, or the name of a list of them. */
export interface Selection {
  readonly variables: readonly string[];
  readonly list?: string;
}

/** The scope of what belongs to an association. */
export const ASSOCIATION = '@';
/** Stands for a variable that is given by its address or its description, or for several parts of one. */
export const UNNAMED = '(unnamed)';

const { constructed, integer, sequence, text } = encode;

export function nameIn(scope: string, item: string): string {
  return scope === '' || scope === ASSOCIATION ? scope + item : `${scope}/${item}`;
}

export function splitName(name: string): [scope: string, item: string] {
  if (name.startsWith(ASSOCIATION)) return [ASSOCIATION, name.slice(1)];
  const slash = name.indexOf('/');
  return [name.slice(0, Math.max(0, slash)), name.slice(slash + 1)];
}

export function decodeName(name: Element): string {
  if (name.choice === 0) return name.text();
  if (name.choice === 1) return `${name.at(0, 'domain').text()}/${name.at(1, 'item').text()}`;
  if (name.choice === 2) return ASSOCIATION + name.text();
  throw name.fault('is not an object name');
}

export function encodeName(name: string): Uint8Array {
  const [scope, item] = splitName(name);
  if (!/^[!-~]{1,255}$/.test(name) || item === '') {
    throw new EncodeError(`"${name.slice(0, 80)}" is not an MMS name, such as DOMAIN/ITEM.`);
  }
  if (scope === '' || scope === ASSOCIATION) return text(item, context(scope === '' ? 0 : 2));
  return constructed(context(1), [text(scope), text(item)]);
}

/** The tags of a step that has another after it are one lower than those of the last step. */
function decodeStep(step: Element, kind: number): string {
  if (kind === 0) return `$${(step.constructed ? step.inner : step).text()}`;
  if (kind === 1) return `(${step.integer()})`;
  if (kind === 3) return '';
  if (kind !== 2) throw step.fault('is not an alternate access');
  const low = step.need(context(0), 'low index').integer();
  return `(${low}-${low + step.need(context(1), 'number of elements').integer() - 1})`;
}

function decodeAccess(access: Element): string {
  const [step, another] = access.children;
  if (!step || another || step.choice === 5) return UNNAMED;
  if (step.choice !== 0) return decodeStep(step, step.choice - 1);
  const first = step.at(0, 'access selection');
  return decodeStep(first, first.choice) + decodeAccess(step.at(1, 'alternate access'));
}

function encodeAccess([step = '', ...rest]: readonly string[], tag: Tag): Uint8Array {
  const shift = rest.length === 0 ? 1 : 0;
  const [low = 0, high] = step.match(/\d+/g)?.map(Number) ?? [];
  const selection = step.startsWith('$')
    ? text(step.slice(1), context(shift))
    : high === undefined
      ? integer(low, context(1 + shift))
      : constructed(context(2 + shift), [integer(low, context(0)), integer(high - low + 1, context(1))]);
  if (rest.length === 0) return constructed(tag, [selection]);
  return constructed(tag, [constructed(context(0), [selection, encodeAccess(rest, UNIVERSAL.sequence)])]);
}

/** A variable's own name, and the steps from there to the part that is meant: `(3)`, `(2-5)` or `$mag`. */
export function splitVariable(variable: string): [name: string, steps: string[]] {
  const bracket = variable.indexOf('(');
  if (bracket < 0) return [variable, []];
  return [variable.slice(0, bracket), variable.slice(bracket).split(/(?=[($])/)];
}

export function decodeVariable(member: Element): string {
  const specification = member.at(0, 'variable');
  if (specification.choice !== 0) return UNNAMED;
  const access = member.children[1];
  return decodeName(specification.inner) + (access ? decodeAccess(access) : '');
}

function encodeVariable(variable: string): Uint8Array {
  // What cannot be repeated is sent as an invalidated variable.
  if (variable.includes(UNNAMED)) return sequence([encode.nothing(context(4))]);
  const [name, steps] = splitVariable(variable);
  if (!steps.every((step) => /^(\$[!-~]+|\(\d{1,10}(-\d{1,10})?\))$/.test(step))) {
    throw new EncodeError(`"${variable.slice(0, 80)}" does not name a part of an array, as ITEM(3) or ITEM(2-5) do.`);
  }
  return sequence([constructed(context(0), [encodeName(name)]), steps.length > 0 && encodeAccess(steps, context(5))]);
}

export const encodeVariables = (variables: readonly string[], tag: Tag): Uint8Array =>
  constructed(tag, variables.map(encodeVariable));

export function decodeSelection(specification: Element): Selection {
  if (specification.choice === 0) return { variables: specification.children.map(decodeVariable) };
  if (specification.choice === 1) return { variables: [], list: decodeName(specification.inner) };
  throw specification.fault('is not a variable access specification');
}

export function encodeSelection({ variables, list }: Selection): Uint8Array {
  return list === undefined ? encodeVariables(variables, context(0)) : constructed(context(1), [encodeName(list)]);
}
