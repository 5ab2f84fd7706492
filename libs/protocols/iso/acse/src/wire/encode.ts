import { context, encode, isElement, UNIVERSAL, type Member, type Tag } from '@septet/iso/codecs/ber';
import { APDU_TAGS, TAG, type Apdu, type Entity, type Information } from './apdu.ts';

const { bits, constructed, integer, octets, oid } = encode;

const explicit = (tag: Tag, inner: Uint8Array): Uint8Array => constructed(tag, [inner]);
const number = (tag: Tag, value: number | undefined): Member => value !== undefined && integer(value, tag);

/** A qualifier means nothing without a title. */
function entity({ title, qualifier }: Entity, titleTag: Tag, qualifierTag: Tag): Member[] {
  if (!title) return [];
  return [explicit(titleTag, oid(title)), qualifier !== undefined && explicit(qualifierTag, integer(qualifier))];
}

const external = ({ context: id, syntax, octets: value }: Information): Uint8Array =>
  constructed(UNIVERSAL.external, [
    syntax !== undefined && oid(syntax),
    number(UNIVERSAL.integer, id),
    isElement(value) ? explicit(context(0), value) : octets(value, context(1)),
  ]);

function membersOf(apdu: Apdu): Member[] {
  switch (apdu.name) {
    case 'AARQ':
      return [
        !apdu.knownVersion && bits([false], TAG.version),
        explicit(TAG.applicationContext, oid(apdu.applicationContext)),
        ...entity(apdu.called, TAG.calledTitle, TAG.calledQualifier),
        ...entity(apdu.calling, TAG.callingTitle, TAG.callingQualifier),
        apdu.password && bits([true], TAG.requirements),
        apdu.mechanism !== undefined && oid(apdu.mechanism, TAG.mechanism),
        apdu.password && explicit(TAG.authentication, octets(apdu.password, context(0))),
      ];
    case 'AARE':
      return [
        explicit(TAG.applicationContext, oid(apdu.applicationContext)),
        explicit(TAG.result, integer(apdu.result)),
        explicit(TAG.diagnostic, explicit(context(apdu.source === 'user' ? 1 : 2), integer(apdu.diagnostic))),
        ...entity(apdu.responding, TAG.respondingTitle, TAG.respondingQualifier),
      ];
    case 'RLRQ':
    case 'RLRE':
      return [number(TAG.releaseReason, apdu.reason)];
    case 'ABRT':
      return [integer(apdu.source === 'user' ? 0 : 1, TAG.abortSource), number(TAG.abortDiagnostic, apdu.diagnostic)];
  }
}

export function encodeApdu(apdu: Apdu): Uint8Array {
  const information = apdu.information.length > 0 && constructed(TAG.information, apdu.information.map(external));
  return constructed(APDU_TAGS[apdu.name], [...membersOf(apdu), information]);
}
