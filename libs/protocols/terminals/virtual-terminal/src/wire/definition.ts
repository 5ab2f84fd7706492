import { OctetReader, OctetWriter } from '@septet/core';
import type { Definition, Profile, Subset } from '@septet/primitives/vt';
import { Invalid } from './diagnostic.ts';

export const SUBSETS: readonly Subset[] = ['a', 'b', 'c', 'd'];
export const DEFINITION = 3;

const VTS = 2;
const VERSION_1 = 0x80;
const BASIC_CLASS = 1;
const DELIVERY_CONTROL = 0x04;
const VOID_SUBSET = 0x02;
const PRINTER = 0x08;
/** How many numbers follow each profile's bit map. */
const NUMBERS = [undefined, 1, 2, 2, 3];

const unsupported = (what: string): Invalid =>
  new Invalid(`${what} is not supported`, 'unsupported parameter value', [DEFINITION]);

/** pp-protocol-definition (3.3.7.2). Only the outer one names the service, the version and the class. */
export function encodeDefinition({ subsets, profile }: Definition, outer: boolean): Uint8Array {
  const bits = subsets.reduce((sum, each) => sum | (0x80 >> SUBSETS.indexOf(each)), 0);
  const writer = new OctetWriter().octets(outer ? [VTS, VERSION_1] : [0, 0]);
  writer.uint8(bits === 0 ? VOID_SUBSET : bits & 0x70 ? bits | DELIVERY_CONTROL : bits);
  if (outer || profile) writer.uint8(outer ? BASIC_CLASS : 0);
  if (profile) writeProfile(writer, profile);
  return writer.finish();
}

export function decodeDefinition(octets: Uint8Array, outer: boolean): Definition {
  const reader = new OctetReader(octets);
  const [service, versions, bits] = [reader.uint8(), reader.uint8(), reader.uint8()];
  const serviceClass = reader.done ? 0 : reader.uint8();
  if (outer && (service !== VTS || !(versions & VERSION_1) || serviceClass !== BASIC_CLASS)) {
    throw unsupported('any protocol but version 1 of the Basic Class');
  }
  if (!outer && (service || versions || serviceClass)) {
    throw new Invalid('a nested protocol definition has a fixed field', 'illegal parameter value', [DEFINITION]);
  }
  const subsets = SUBSETS.filter((_, index) => bits & (0x80 >> index));
  return reader.done ? { subsets } : { subsets, profile: readProfile(reader) };
}

function writeProfile(writer: OctetWriter, { number, r1, r2 = 0, r3 = 0 }: Profile): void {
  if (!NUMBERS[number]) throw unsupported(`profile P${number}`);
  const values = [r1, r2, r3].slice(0, NUMBERS[number]);
  if (values.some((value) => value < 1 || value > 0xffff)) {
    throw new Invalid(`profile P${number} needs ${values.length} sizes, each from 1 to 65535`);
  }
  const printer = values.length === 2 && r3 ? PRINTER : 0;
  writer.uint8(number).uint8(values.reduce((bits, value, at) => (value > 0xff ? bits | (0x80 >> at) : bits), printer));
  for (const value of values) writer.uint(value, value > 0xff ? 2 : 1);
}

function readProfile(reader: OctetReader): Profile {
  const number = reader.uint8();
  const length = NUMBERS[number];
  if (!length) throw unsupported(`profile P${number}`);
  const bits = reader.uint8();
  const values = Array.from({ length }, (_, at) => reader.uint(bits & (0x80 >> at) ? 2 : 1));
  if (values.includes(0) || !reader.done) {
    throw new Invalid(`profile P${number} is malformed`, 'illegal parameter value', [DEFINITION]);
  }
  const [r1 = 0, r2, r3 = bits & PRINTER ? 1 : 0] = values;
  return length === 1 ? { number, r1 } : { number, r1, r2, r3 };
}
