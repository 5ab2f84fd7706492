import { context, decode, UNIVERSAL, type Element, type Tag } from '@septet/iso/codecs/ber';
import { APDU_TAGS, TAG, type Apdu, type Entity, type Information } from './apdu.ts';

function readExternal(external: Element): Information {
  const data = external.children.at(-1);
  if (!data || data.choice < 0 || data.choice > 2) throw external.fault('lacks its encoding');
  return {
    context: external.find(UNIVERSAL.integer)?.integer(),
    syntax: external.find(UNIVERSAL.objectIdentifier)?.oid(),
    // The third choice is a BIT STRING, whose first octet counts the unused bits.
    octets: data.choice === 0 ? data.contents : data.octets().subarray(data.choice - 1),
    extent: { offset: data.start, length: data.end - data.start },
  };
}

function readEntity(apdu: Element, titleTag: Tag, qualifierTag: Tag): Entity {
  const [title, qualifier] = [apdu.find(titleTag)?.inner, apdu.find(qualifierTag)?.inner];
  const number = qualifier?.tag === UNIVERSAL.integer ? qualifier.integer() : undefined;
  if (qualifier && number !== undefined && number !== (number | 0)) throw qualifier.fault('is over 32 bits');
  return { title: title?.tag === UNIVERSAL.objectIdentifier ? title.oid() : undefined, qualifier: number };
}

const applicationContextOf = (apdu: Element): string =>
  apdu.need(TAG.applicationContext, 'application context').inner.oid();

/** Reads an APDU from its outermost element. Fields that are not known are passed over (X.227, 7.6.1). */
export function readApdu(root: Element): Apdu {
  const information = root.find(TAG.information)?.children.map(readExternal) ?? [];
  switch (root.tag) {
    case APDU_TAGS.AARQ:
      return {
        name: 'AARQ',
        knownVersion: root.find(TAG.version)?.bits()[0] !== false,
        applicationContext: applicationContextOf(root),
        called: readEntity(root, TAG.calledTitle, TAG.calledQualifier),
        calling: readEntity(root, TAG.callingTitle, TAG.callingQualifier),
        mechanism: root.find(TAG.mechanism)?.oid(),
        password: root.find(TAG.authentication)?.find(context(0))?.octets(),
        information,
      };
    case APDU_TAGS.AARE: {
      const diagnostic = root.need(TAG.diagnostic, 'diagnostic').inner;
      return {
        name: 'AARE',
        applicationContext: applicationContextOf(root),
        result: root.need(TAG.result, 'result').inner.integer(),
        source: diagnostic.choice === 2 ? 'provider' : 'user',
        diagnostic: diagnostic.inner.integer(),
        responding: readEntity(root, TAG.respondingTitle, TAG.respondingQualifier),
        information,
      };
    }
    case APDU_TAGS.RLRQ:
    case APDU_TAGS.RLRE: {
      const name = root.tag === APDU_TAGS.RLRQ ? 'RLRQ' : 'RLRE';
      return { name, reason: root.find(TAG.releaseReason)?.integer(), information };
    }
    case APDU_TAGS.ABRT: {
      const source = root.need(TAG.abortSource, 'source').integer() === 0 ? 'user' : 'provider';
      return { name: 'ABRT', source, diagnostic: root.find(TAG.abortDiagnostic)?.integer(), information };
    }
    default:
      throw root.fault('is no APDU of ACSE');
  }
}

export const decodeApdu = (octets: Uint8Array): Apdu => readApdu(decode(octets));
