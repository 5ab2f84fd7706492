import type { DataType } from '@septet/primitives/presentation';

/** The data-type-definition octet of ECMA-84 table 8, which is also ECMA-85's field data type. */
export const DATA_TYPE_CODES: Readonly<Record<DataType, number>> = {
  character: 0x00,
  octet: 0x01,
  bit: 0x02,
  unsignedBinary: 0x40,
  signedBinary: 0x41,
  floating: 0x43,
  unsignedDecimal: 0x44,
  signedDecimal: 0x45,
};

export const SYNTAX = { mandatory: 0, ecma6: 0, ecma43: 1, unpacked: 0, packed: 1 } as const;
export const FIRST_PRIVATE_SYNTAX = 192;

/** The data types of a transfer environment, each with its syntax. */
export type Syntaxes = Readonly<Partial<Record<DataType, number>>>;

const WITH_TWO_SYNTAXES: readonly DataType[] = ['character', 'bit', 'unsignedDecimal', 'signedDecimal'];

export function isSyntaxOf(type: DataType, syntax: number): boolean {
  if (syntax >= FIRST_PRIVATE_SYNTAX) return syntax <= 0xff;
  return syntax === SYNTAX.mandatory || (syntax === 1 && WITH_TWO_SYNTAXES.includes(type));
}
