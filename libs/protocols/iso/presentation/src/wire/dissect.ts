import { toHex, type Dissection, type Dissector, type Field } from '@septet/core';
import { context, declaredLength, decode, fieldOf, fieldsOf, namesOf, UNIVERSAL } from '@septet/iso/codecs/ber';
import type { Element, Members, Shown } from '@septet/iso/codecs/ber';
import { oidInWords, wordFor } from '@septet/iso/codecs/names';
import { isUserData, readDefinition, readPpdu, readResult, readSelector } from './decode.ts';
import { ABORTS, CONTEXT_REASONS, inWords, REFUSALS, RESULT, RESULTS, type Carriage, type Ppdu } from './ppdu.ts';
import { NORMAL_MODE, TAG } from './tags.ts';

const PROTOCOL = 'pres';
/** How many contexts or values a summary names. */
const MOST_NAMED = 8;

const selector = (member: Element): Shown => ({ value: toHex(readSelector(member)) });
const coded =
  (words: readonly string[]) =>
  (member: Element): Shown => ({ value: inWords(words, member.integer()) });
const flags =
  (...names: string[]) =>
  (member: Element): Shown => {
    const bits = member.bits();
    // One that is longer than any of its kind may have swallowed a password.
    return bits.length > 16
      ? { privacy: 'secret' }
      : { value: names.filter((_, bit) => bits[bit]).join(', ') || 'none' };
  };
const unread = (): Shown => ({ privacy: 'userData' });

function definition(item: Element): Field {
  const { id, abstractSyntax, transferSyntaxes } = readDefinition(item);
  const value = `${id}: ${oidInWords(abstractSyntax)} in ${transferSyntaxes.map(wordFor).join(' or ')}`;
  return fieldOf(item, 'definition', { value });
}

function result(item: Element): Field {
  const { result, transferSyntax, reason } = readResult(item);
  const detail = reason === undefined ? transferSyntax && wordFor(transferSyntax) : inWords(CONTEXT_REASONS, reason);
  return fieldOf(item, 'result', { value: inWords(RESULTS, result) + (detail ? `: ${detail}` : '') });
}

function userDataFields(userData: Element): Field[] {
  if (userData.tag === TAG.simplyEncoded) return [];
  return userData.children.map((list) => {
    const id = list.need(UNIVERSAL.integer, 'context identifier');
    return { name: 'context', offset: id.offset, length: id.length, value: id.integer() };
  });
}

const definitions = (list: Element): Shown => ({ children: list.children.map(definition) });
const results = (list: Element): Shown => ({ children: list.children.map(result) });

const PARAMETERS: Members = {
  [TAG.version]: ['versions', flags('1')],
  [TAG.callingSelector]: ['calling selector', selector],
  [TAG.calledSelector]: ['called selector', selector],
  [TAG.respondingSelector]: ['responding selector', selector],
  [TAG.definitions]: ['contexts', definitions],
  [TAG.results]: ['results', results],
  [TAG.defaultContext]: ['default context', unread],
  [TAG.defaultResult]: ['default context result', coded(RESULTS)],
  [TAG.requirements]: ['requirements', flags('context management', 'restoration')],
  [TAG.sessionRequirements]: ['session requirements', flags('half-duplex', 'duplex')],
  [TAG.providerReason]: ['provider reason', coded(REFUSALS)],
};

const MEMBERS: Readonly<Record<Ppdu['name'], Members>> = {
  CP: PARAMETERS,
  CPA: PARAMETERS,
  CPR: PARAMETERS,
  ARU: { [TAG.identifiers]: ['context identifiers', unread] },
  ARP: {
    [TAG.abortReason]: ['reason', coded(ABORTS)],
    [TAG.event]: ['event', (event) => ({ value: event.integer() })],
  },
  RS: { [TAG.identifiers]: ['context identifiers', unread] },
  RSA: { [TAG.identifiers]: ['context identifiers', unread] },
  AC: { [context(0)]: ['added contexts', definitions], [context(1)]: ['deleted contexts', unread] },
  ACA: { [context(0)]: ['results of additions', results], [context(1)]: ['results of deletions', unread] },
  TD: {},
};

function fieldsIn(root: Element, { name }: Ppdu): Field[] {
  if (name === 'TD') return userDataFields(root);
  const connects = name === 'CP' || name === 'CPA';
  const parent = connects ? root.find(TAG.normalMode) : root.tag === UNIVERSAL.set ? undefined : root;
  const mode = connects ? root.find(TAG.modeSelector)?.find(context(0)) : undefined;
  const fields = mode ? [fieldOf(mode, 'mode', { value: mode.integer() === NORMAL_MODE ? 'normal' : 'X.410' })] : [];
  if (!parent) return [...fields, fieldOf(root, 'X.410 parameters', { privacy: 'secret' })];
  const userData = parent.children.find(isUserData);
  const others = fieldsOf(parent, MEMBERS[name]).filter(({ offset }) => offset !== userData?.offset);
  return [...fields, ...others, ...(userData ? userDataFields(userData) : [])];
}

function summarize(ppdu: Ppdu): string {
  switch (ppdu.name) {
    case 'CP': {
      const named = ppdu.definitions.slice(0, MOST_NAMED).map((each) => `${each.id} ${wordFor(each.abstractSyntax)}`);
      return named.length > 0 ? `CP connect, contexts ${named.join(', ')}` : 'CP connect';
    }
    case 'CPA': {
      const accepted = ppdu.results.filter(({ result }) => result === RESULT.acceptance);
      return `CPA accept, ${accepted.length} of ${ppdu.results.length} contexts`;
    }
    case 'CPR':
      return `CPR reject: ${ppdu.reason === undefined ? 'by the user' : inWords(REFUSALS, ppdu.reason)}`;
    case 'ARU':
      return 'ARU abort by the user';
    case 'ARP':
      return `ARP abort by the provider: ${inWords(ABORTS, ppdu.reason)}`;
    case 'TD': {
      if (ppdu.values.length === 1) return `TD data, context ${ppdu.values[0]?.context ?? 'implied'}`;
      const contexts = ppdu.values.slice(0, MOST_NAMED).map(({ context }) => context ?? 'implied');
      return `TD data, context ${contexts.join(', ') || 'none'}`;
    }
    default:
      return `${ppdu.name} ${{ RS: 'resynchronize', RSA: 'resynchronize ack', AC: 'alter context', ACA: 'alter context ack' }[ppdu.name]}`;
  }
}

/** A trace shows a PPDU without the SPDU round it, so its shape must tell which it is. */
function likelyCarriage(root: Element): Carriage {
  if (root.tag === UNIVERSAL.set) {
    const tags = root.find(TAG.normalMode)?.children.map(({ tag }) => tag) ?? [];
    return tags.includes(TAG.results) || tags.includes(TAG.respondingSelector) ? 'accept' : 'connect';
  }
  if (root.tag !== UNIVERSAL.sequence) return root.tag === TAG.userAbort ? 'abort' : 'data';
  return root.children.some(({ choice }) => choice !== 0 && choice !== 1) ? 'refuse' : 'abort';
}

/** A PPDU and its dissection, from one reading. */
export function examinePpdu(octets: Uint8Array, carriage?: Carriage): { ppdu: Ppdu; dissection: Dissection } {
  const root = decode(octets);
  const ppdu = readPpdu(root, carriage ?? likelyCarriage(root));
  const fields = fieldsIn(root, ppdu);
  const payloads = ppdu.values.map(({ extent = root }) => ({ offset: extent.offset, length: extent.length }));
  // These carry ACSE's APDUs, and so perhaps a password.
  if (ppdu.name === 'CP' || ppdu.name === 'CPA' || ppdu.name === 'CPR')
    for (const each of payloads) fields.push({ name: 'value', ...each, privacy: 'secret' });
  return { ppdu, dissection: { protocol: PROTOCOL, type: ppdu.name, summary: summarize(ppdu), fields, payloads } };
}

export const isoPresentationDissector: Dissector = {
  protocol: PROTOCOL,
  types: Object.keys(MEMBERS),
  fields: [
    ...namesOf(...Object.values(MEMBERS)),
    'mode',
    'context',
    'definition',
    'result',
    'value',
    'X.410 parameters',
  ],
  lengthOf: declaredLength,
  dissect: (octets) => examinePpdu(octets).dissection,
};
