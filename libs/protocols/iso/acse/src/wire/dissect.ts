import type { Dissection, Dissector } from '@septet/core';
import {
  context,
  decode,
  fieldsOf,
  namesOf,
  UNIVERSAL,
  type Element,
  type Members,
  type Shown,
} from '@septet/iso/codecs/ber';
import { oidInWords, wordFor } from '@septet/iso/codecs/names';
import { APDU_TAGS, diagnosticInWords, releaseInWords, RESULT, RESULTS, TAG, type Apdu } from './apdu.ts';
import { readApdu } from './decode.ts';

const PROTOCOL = 'acse';
/** A mechanism's name or the requirements stand just before the password. Any longer, they may have swallowed it. */
const LONGEST_BEFORE_PASSWORD = { mechanism: 9, bits: 4 };

const secret = (): Shown => ({ privacy: 'secret' });
const unread = (): Shown => ({ privacy: 'userData' });

/** A title, a qualifier or an invocation. One in the form of a directory name is shown only as user data. */
function name({ inner }: Element): Shown {
  if (inner.tag === UNIVERSAL.objectIdentifier) return { value: oidInWords(inner.oid()) };
  return inner.tag === UNIVERSAL.integer ? { value: inner.integer() } : unread();
}

const firstBit =
  (meaning: string) =>
  (member: Element): Shown =>
    member.length > LONGEST_BEFORE_PASSWORD.bits ? secret() : { value: member.bits()[0] ? meaning : 'none' };

const mechanism = (member: Element): Shown =>
  member.length > LONGEST_BEFORE_PASSWORD.mechanism ? secret() : { value: oidInWords(member.oid()) };

/** The members that name one end, and those that authenticate it, have consecutive tags. */
const entity = (end: string, first: number): Members => ({
  [context(first)]: [`${end} AP title`, name],
  [context(first + 1)]: [`${end} AE qualifier`, name],
  [context(first + 2)]: [`${end} AP invocation`, name],
  [context(first + 3)]: [`${end} AE invocation`, name],
});

const authentication = (first: number): Members => ({
  [context(first)]: ['requirements', firstBit('authentication')],
  [context(first + 1)]: ['mechanism', mechanism],
  [context(first + 2)]: ['authentication value', secret],
});

const ASSOCIATE: Members = {
  [TAG.version]: ['versions', firstBit('1')],
  [TAG.applicationContext]: ['application context', name],
  [context(29)]: ['implementation', unread],
};
const REQUEST: Members = { ...ASSOCIATE, ...entity('called', 2), ...entity('calling', 6), ...authentication(10) };

const resultInWords = (result: number): string => RESULTS[result] ?? `result ${result}`;

function membersOf(apdu: Apdu): Members {
  switch (apdu.name) {
    case 'AARQ':
      return REQUEST;
    case 'AARE':
      return {
        ...ASSOCIATE,
        [TAG.result]: ['result', () => ({ value: resultInWords(apdu.result) })],
        [TAG.diagnostic]: ['diagnostic', () => ({ value: diagnosticInWords(apdu) })],
        ...entity('responding', 4),
        ...authentication(8),
      };
    case 'ABRT':
      return {
        [TAG.abortSource]: ['source', () => ({ value: apdu.source })],
        [TAG.abortDiagnostic]: ['diagnostic', () => ({ value: diagnosticInWords(apdu) })],
      };
    default:
      return { [TAG.releaseReason]: ['reason', (reason) => ({ value: releaseInWords(apdu.name, reason.integer()) })] };
  }
}

function summarize(apdu: Apdu): string {
  switch (apdu.name) {
    case 'AARQ':
      return `AARQ associate, ${wordFor(apdu.applicationContext)}${apdu.password ? ', with a password' : ''}`;
    case 'AARE':
      return `AARE ${resultInWords(apdu.result)}${apdu.result === RESULT.accepted ? '' : `: ${diagnosticInWords(apdu)}`}`;
    case 'ABRT':
      return `ABRT abort by the ${apdu.source}${apdu.diagnostic === undefined ? '' : `: ${diagnosticInWords(apdu)}`}`;
    default: {
      const reason = apdu.reason === undefined ? '' : `, ${releaseInWords(apdu.name, apdu.reason)}`;
      return `${apdu.name} release ${apdu.name === 'RLRQ' ? 'request' : 'response'}${reason}`;
    }
  }
}

/** An APDU and its dissection, from one reading. */
export function examineApdu(octets: Uint8Array): { apdu: Apdu; dissection: Dissection } {
  const root = decode(octets);
  const apdu = readApdu(root);
  const information = root.find(TAG.information);
  const fields = fieldsOf(root, membersOf(apdu)).filter(({ offset }) => offset !== information?.offset);
  const payloads = apdu.information.map(({ extent = root }) => ({ offset: extent.offset, length: extent.length }));
  for (const external of information?.children ?? []) {
    const id = external.find(UNIVERSAL.integer);
    if (id)
      fields.push({ name: 'context of user information', offset: id.offset, length: id.length, value: id.integer() });
  }
  return { apdu, dissection: { protocol: PROTOCOL, type: apdu.name, summary: summarize(apdu), fields, payloads } };
}

export const acseDissector: Dissector = {
  protocol: PROTOCOL,
  types: Object.keys(APDU_TAGS),
  fields: [
    ...namesOf(REQUEST, entity('responding', 4)),
    'result',
    'diagnostic',
    'source',
    'reason',
    'context of user information',
  ],
  notIn: ['P-DATA.request', 'P-DATA.indication'],
  transparent: true,
  dissect: (octets) => examineApdu(octets).dissection,
};
