import { DecodeError, EMPTY, EncodeError } from '@septet/core';
import type { AData } from '@septet/primitives/acse';
import type { PData } from '@septet/primitives/isopresentation';
import type { Association } from '../association.ts';
import type { Apdu, Information } from '../wire/apdu.ts';
import { decodeApdu } from '../wire/decode.ts';
import { encodeApdu } from '../wire/encode.ts';

/** The presentation context of a user's value. */
export function contextFor({ contexts }: Association, { abstractSyntax }: AData): number {
  const context = contexts.find((each) => abstractSyntax === undefined || each.abstractSyntax === abstractSyntax);
  if (!context) throw new EncodeError(`the association has no abstract syntax ${abstractSyntax ?? 'for data'}`);
  return context.id;
}

export function informationFrom(association: Association, data: AData): Information[] {
  return data.userData.length > 0 ? [{ context: contextFor(association, data), octets: data.userData }] : [];
}

export function dataFrom({ contexts }: Association, id: number | undefined, userData: Uint8Array): AData {
  const context = contexts.find((each) => id === undefined || each.id === id);
  if (!context) throw new DecodeError(`a value is in context ${id ?? 'none'}, which is not one of the user's`);
  return context === contexts[0] ? { userData } : { userData, abstractSyntax: context.abstractSyntax };
}

export function userInformation(association: Association, { name, information: [value, another] }: Apdu): AData {
  if (another) throw new DecodeError(`its ${name} has several values of user information, and one can be passed on`);
  return value ? dataFrom(association, value.context, value.octets) : { userData: EMPTY };
}

/** An APDU as the user data of a presentation primitive. */
export const carrying = ({ own }: Association, apdu: Apdu): PData => ({ userData: encodeApdu(apdu), context: own });

export function expectApdu<Name extends Apdu['name']>(name: Name, { userData }: PData): Apdu & { name: Name } {
  const apdu = decodeApdu(userData);
  if (apdu.name !== name) throw new DecodeError(`it sent ${apdu.name} in place of ${name}`);
  return apdu as Apdu & { name: Name };
}

/** Some devices release without the APDU, which loses nothing. */
export function optionalInformation(association: Association, name: 'RLRQ' | 'RLRE', data: PData): AData {
  return data.userData.length > 0 ? userInformation(association, expectApdu(name, data)) : { userData: EMPTY };
}
