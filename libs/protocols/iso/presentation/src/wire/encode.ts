import { EMPTY, EncodeError } from '@septet/core';
import { context, encode, isElement, UNIVERSAL, type Member, type Tag } from '@septet/iso/codecs/ber';
import type { Definition, Ppdu, Result, Value } from './ppdu.ts';
import { NORMAL_MODE, TAG } from './tags.ts';

const { constructed, integer, octets, oid, sequence } = encode;

const selector = (tag: Tag, value: Uint8Array): Member => value.length > 0 && octets(value, tag);
const list = (tag: Tag, items: readonly Uint8Array[]): Member => items.length > 0 && constructed(tag, items);
const number = (tag: Tag, value: number | undefined): Member => value !== undefined && integer(value, tag);

/** A value that is one BER element goes as such, and any other as octets. The receiver gets the same either way. */
function pdvList({ context = 0, octets: value }: Value): Uint8Array {
  const data = isElement(value) ? constructed(TAG.singleType, [value]) : octets(value, TAG.octetAligned);
  return sequence([integer(context), data]);
}

const definition = ({ id, abstractSyntax, transferSyntaxes }: Definition): Uint8Array =>
  sequence([integer(id), oid(abstractSyntax), sequence(transferSyntaxes.map((name) => oid(name)))]);

const result = ({ result, transferSyntax, reason }: Result): Uint8Array =>
  sequence([
    integer(result, TAG.result),
    transferSyntax !== undefined && oid(transferSyntax, TAG.transferSyntax),
    number(TAG.contextReason, reason),
  ]);

const inNormalMode = (parameters: readonly Member[]): Uint8Array =>
  constructed(UNIVERSAL.set, [
    constructed(TAG.modeSelector, [integer(NORMAL_MODE, context(0))]),
    constructed(TAG.normalMode, parameters),
  ]);

/** User data is always fully encoded. A `TD` without values is no octets at all. */
export function encodePpdu(ppdu: Ppdu): Uint8Array {
  const userData = list(TAG.fullyEncoded, ppdu.values.map(pdvList));
  switch (ppdu.name) {
    case 'TD':
      return userData || EMPTY;
    case 'CP':
      return inNormalMode([
        selector(TAG.callingSelector, ppdu.callingSelector),
        selector(TAG.calledSelector, ppdu.calledSelector),
        list(TAG.definitions, ppdu.definitions.map(definition)),
        userData,
      ]);
    case 'CPA':
      return inNormalMode([
        selector(TAG.respondingSelector, ppdu.respondingSelector),
        list(TAG.results, ppdu.results.map(result)),
        userData,
      ]);
    case 'CPR':
      return sequence([list(TAG.results, ppdu.results.map(result)), number(TAG.providerReason, ppdu.reason), userData]);
    case 'ARU': {
      const identifiers = (ppdu.encodings ?? []).map(([id, syntax]) => sequence([integer(id), oid(syntax)]));
      return constructed(TAG.userAbort, [list(TAG.identifiers, identifiers), userData]);
    }
    case 'ARP':
      return sequence([number(TAG.abortReason, ppdu.reason)]);
    default:
      throw new EncodeError(`${ppdu.name} is no PPDU of the kernel`);
  }
}
