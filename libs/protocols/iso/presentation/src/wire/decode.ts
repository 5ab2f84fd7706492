import { EMPTY } from '@septet/core';
import { context, decode, UNIVERSAL, type Element, type Tag } from '@septet/iso/codecs/ber';
import { LONGEST_SELECTOR } from '@septet/iso/codecs/names';
import { REFUSAL, type Carriage, type Connect, type Definition, type Ppdu, type Result, type Value } from './ppdu.ts';
import { NORMAL_MODE, TAG } from './tags.ts';

const LARGEST_ID = 2 ** 31 - 1;

export const isUserData = ({ tag }: Element): boolean => tag === TAG.fullyEncoded || tag === TAG.simplyEncoded;

function contextId(element: Element): number {
  const id = element.integer();
  if (id < 0 || id > LARGEST_ID) throw element.fault('is no context identifier');
  return id;
}

function valueIn(data: Element, context: number | undefined): Value {
  const extent = { offset: data.start, length: data.end - data.start };
  if (data.tag === TAG.singleType) return { context, octets: data.contents, extent };
  // The third choice is a BIT STRING, whose first octet counts the unused bits.
  return { context, octets: data.octets().subarray(data.choice === 2 ? 1 : 0), extent };
}

export function readValues(userData: Element | undefined): Value[] {
  if (!userData) return [];
  if (userData.tag === TAG.simplyEncoded) return [valueIn(userData, undefined)];
  if (userData.tag !== TAG.fullyEncoded) throw userData.fault('is not user data');
  return userData.children.map((list) => {
    const data = list.children.at(-1);
    if (!data || data.choice < 0 || data.choice > 2) throw list.fault('lacks its data values');
    return valueIn(data, contextId(list.need(UNIVERSAL.integer, 'context identifier')));
  });
}

const valuesAmong = (parent: Element | undefined): Value[] => readValues(parent?.children.find(isUserData));

export function readSelector(selector: Element | undefined): Uint8Array {
  const octets = selector?.octets() ?? EMPTY;
  if (selector && octets.length > LONGEST_SELECTOR) throw selector.fault(`is over ${LONGEST_SELECTOR} octets`);
  return Uint8Array.from(octets);
}

export function readDefinition(item: Element): Definition {
  if (item.children.length !== 3) throw item.fault('is no context definition');
  return {
    id: contextId(item.need(UNIVERSAL.integer, 'context identifier')),
    abstractSyntax: item.need(UNIVERSAL.objectIdentifier, 'abstract syntax').oid(),
    transferSyntaxes: item.need(UNIVERSAL.sequence, 'transfer syntaxes').children.map((name) => name.oid()),
  };
}

export function readResult(item: Element): Result {
  if (item.children.length > 3) throw item.fault('is no context result');
  return {
    result: item.need(TAG.result, 'result').integer(),
    transferSyntax: item.find(TAG.transferSyntax)?.oid(),
    reason: item.find(TAG.contextReason)?.integer(),
  };
}

const listIn = <Item>(parent: Element | undefined, tag: Tag, read: (item: Element) => Item): Item[] =>
  parent?.find(tag)?.children.map(read) ?? [];

function readConnect(root: Element): Connect {
  const mode = root.need(TAG.modeSelector, 'mode').need(context(0), 'mode').integer();
  const parameters = root.find(TAG.normalMode);
  let unsupported;
  if (mode !== NORMAL_MODE) unsupported = REFUSAL.unspecified;
  else if (parameters?.find(TAG.version)?.bits()[0] === false) unsupported = REFUSAL.version;
  else if (parameters?.find(TAG.defaultContext)) unsupported = REFUSAL.defaultContext;
  return {
    name: 'CP',
    callingSelector: readSelector(parameters?.find(TAG.callingSelector)),
    calledSelector: readSelector(parameters?.find(TAG.calledSelector)),
    definitions: listIn(parameters, TAG.definitions, readDefinition),
    values: valuesAmong(parameters),
    unsupported,
  };
}

/** Reads a PPDU from its outermost element. Parameters that are not known are passed over (X.226, 8.5.1). */
export function readPpdu(root: Element, carriage: Carriage): Ppdu {
  const { tag } = root;
  if (carriage === 'data' || isUserData(root)) {
    if (carriage === 'connect' || carriage === 'accept') throw root.fault('is neither a CP nor a CPA');
    return { name: 'TD', values: readValues(root) };
  }
  if (carriage === 'connect' && tag === UNIVERSAL.set) return readConnect(root);
  if (carriage === 'accept' && tag === UNIVERSAL.set) {
    const parameters = root.find(TAG.normalMode);
    const respondingSelector = readSelector(parameters?.find(TAG.respondingSelector));
    const results = listIn(parameters, TAG.results, readResult);
    return { name: 'CPA', respondingSelector, results, values: valuesAmong(parameters) };
  }
  // In the mode of X.410 (1984), a refusal or an abort is a SET that belongs to the application.
  if (carriage === 'refuse' && tag === UNIVERSAL.set) return { name: 'CPR', results: [], values: [] };
  if (carriage === 'abort' && tag === UNIVERSAL.set) return { name: 'ARU', values: [] };
  if (carriage === 'refuse' && tag === UNIVERSAL.sequence) {
    const reason = root.find(TAG.providerReason)?.integer();
    return { name: 'CPR', results: listIn(root, TAG.results, readResult), reason, values: valuesAmong(root) };
  }
  if (carriage === 'abort' && tag === TAG.userAbort) return { name: 'ARU', values: valuesAmong(root) };
  if (carriage === 'abort' && tag === UNIVERSAL.sequence) {
    return { name: 'ARP', reason: root.find(TAG.abortReason)?.integer(), values: [] };
  }
  if ((carriage === 'resync' || carriage === 'resyncAck') && tag === UNIVERSAL.sequence) {
    return { name: carriage === 'resync' ? 'RS' : 'RSA', values: valuesAmong(root) };
  }
  if (carriage === 'typedData' && root.choice === 0) {
    return { name: 'AC', definitions: listIn(root, context(0), readDefinition), values: valuesAmong(root) };
  }
  if (carriage === 'typedData' && root.choice === 1) return { name: 'ACA', values: valuesAmong(root) };
  throw root.fault('is no PPDU that can stand here');
}

export const decodePpdu = (octets: Uint8Array, carriage: Carriage): Ppdu => readPpdu(decode(octets), carriage);
