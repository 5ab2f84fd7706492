import { allocate } from '@septet/core';
import type { DataImage } from '@septet/primitives/presentation';
import { FROM_EBCDIC, TO_EBCDIC } from './ebcdic.ts';
import { DEFAULT_FORMAT, localRepresentation, transferRepresentation } from './image.ts';
import { countRecords, eachField, layOut, readField, writeField, type Layout } from './layout.ts';
import { ImageError, type Representation } from './representation.ts';
import { octetString } from './strings.ts';
import { FIRST_PRIVATE_SYNTAX, SYNTAX, type Syntaxes } from './syntax.ts';

/** From the image's local format to the transfer syntaxes. Throws `ImageError`. It may return `data` itself. */
export function toTransfer(image: DataImage, syntaxes: Syntaxes, data: Uint8Array): Uint8Array {
  if (image.fields.length === 0) return data;
  const { local, transfer } = layoutsOf(image, syntaxes);
  const records = countRecords(local, data);
  if (isAll(image, 'octet')) return data;
  if (isText(image, syntaxes)) {
    const text = isEbcdic(image) ? translate(data, FROM_EBCDIC) : data;
    if (isInRepertoire(text, syntaxes)) return text;
  }
  return convert(data, records, local, transfer);
}

/** From the transfer syntaxes to the image's local format. Throws `ImageError`. It may return `data` itself. */
export function toLocal(image: DataImage, syntaxes: Syntaxes, data: Uint8Array): Uint8Array {
  if (image.fields.length === 0) return data;
  const { local, transfer } = layoutsOf(image, syntaxes);
  const records = countRecords(transfer, data);
  if (isAll(image, 'octet')) return data;
  if (isText(image, syntaxes) && isInRepertoire(data, syntaxes)) {
    return isEbcdic(image) ? translate(data, TO_EBCDIC) : data;
  }
  return convert(data, records, transfer, local);
}

function layoutsOf(image: DataImage, syntaxes: Syntaxes): { local: Layout; transfer: Layout } {
  const { fields, localFormat = DEFAULT_FORMAT } = image;
  const pairs = fields.map((field): readonly [Representation, Representation] => {
    const syntax = syntaxes[field.type];
    if (syntax === undefined) throw new ImageError(`the transfer environment has no ${field.type} type; negotiate it`);
    const local = localRepresentation(field, localFormat);
    // A hexadecimal fraction may have more digits than a double, through which it would otherwise pass.
    const verbatim =
      syntax >= FIRST_PRIVATE_SYNTAX || (field.type === 'floating' && localFormat.floating === 'hexadecimal');
    if (!verbatim) return [local, transferRepresentation(field, syntax)];
    const octets = octetString(local.bits / 8);
    return [octets, octets];
  });
  return { local: layOut(pairs.map(([local]) => local)), transfer: layOut(pairs.map(([, transfer]) => transfer)) };
}

function convert(data: Uint8Array, records: number, from: Layout, to: Layout): Uint8Array {
  const converted = allocate(records * to.size);
  eachField(records, from.slots.length, (record, field) => {
    writeField(to, converted, record, field, readField(from, data, record, field));
  });
  return converted;
}

function isAll({ fields }: DataImage, type: 'octet' | 'character'): boolean {
  return fields.every((field) => field.type === type);
}

/** Text is handled whole. Only text with a fault goes field by field, to find where that is. */
function isText(image: DataImage, { character = 0 }: Syntaxes): boolean {
  return character < FIRST_PRIVATE_SYNTAX && isAll(image, 'character');
}

function isEbcdic({ localFormat }: DataImage): boolean {
  return localFormat?.characters === 'ebcdic';
}

function isInRepertoire(text: Uint8Array, { character }: Syntaxes): boolean {
  if (character !== SYNTAX.ecma6) return true;
  let bits = 0;
  for (let at = 0; at < text.length; at++) bits |= text[at] ?? 0;
  return bits < 0x80;
}

function translate(text: Uint8Array, table: Uint8Array): Uint8Array {
  const translated = allocate(text.length);
  for (let at = 0; at < text.length; at++) translated[at] = table[text[at] ?? 0] ?? 0;
  return translated;
}
