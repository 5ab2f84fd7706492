import { DecodeError, EMPTY, EncodeError } from '@septet/core';
import type { PData } from '@septet/primitives/isopresentation';
import type { Context } from '../connection.ts';
import { decodePpdu } from '../wire/decode.ts';
import { encodePpdu } from '../wire/encode.ts';
import type { Value } from '../wire/ppdu.ts';

/** The first octet of fully encoded data. */
const FULLY_ENCODED = 0x61;

const usable = (contexts: readonly Context[], id: number | undefined): Context | undefined =>
  contexts.find((each) => each.transferSyntax !== undefined && (id === undefined || each.id === id));

/** What a user gave, as no value or one. */
export function valuesFrom(contexts: readonly Context[], { userData, context: id }: PData): Value[] {
  if (userData.length === 0) return [];
  const context = usable(contexts, id);
  if (!context) throw new EncodeError(`the connection has no presentation context ${id ?? 'at all'}`);
  return [{ context: context.id, octets: userData }];
}

export function dataFrom(contexts: readonly Context[], { context: id, octets }: Value): PData {
  const context = usable(contexts, id);
  if (!context) throw new DecodeError(`a value is in context ${id ?? 'none'}, which is not defined`);
  return { userData: octets, context: context.id };
}

/** For the services whose primitives hold no more than one value. */
export function onlyValue(contexts: readonly Context[], [value, another]: readonly Value[]): PData {
  if (another) throw new DecodeError('there are several values where only one can be passed on');
  return value ? dataFrom(contexts, value) : { userData: EMPTY };
}

export const encodeData = (contexts: readonly Context[], data: PData): Uint8Array =>
  encodePpdu({ name: 'TD', values: valuesFrom(contexts, data) });

/** With only one context, a peer may send its values bare, in simple encoding (X.226, 8.4.1). */
export function decodeData(contexts: readonly Context[], octets: Uint8Array): readonly Value[] {
  if (octets.length === 0) return [];
  if (contexts.length === 1 && octets[0] !== FULLY_ENCODED) return [{ context: undefined, octets }];
  return decodePpdu(octets, 'data').values;
}
