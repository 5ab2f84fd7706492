import { FieldError, ImageError, type FieldValue, type Representation } from './representation.ts';

/** Where the fields of one record lie. */
export interface Layout {
  /** In octets. A record starts on an octet, even if its first field is a packed bit string. */
  readonly size: number;
  readonly slots: readonly Slot[];
}

export interface Slot {
  readonly representation: Representation;
  /** In bits from the start of the record. */
  readonly position: number;
}

export function layOut(representations: readonly Representation[]): Layout {
  let end = 0;
  const slots = representations.map((representation) => {
    const position = representation.packed ? end : Math.ceil(end / 8) * 8;
    end = position + representation.bits;
    return { representation, position };
  });
  return { size: Math.ceil(end / 8), slots };
}

export function countRecords({ size }: Layout, { length }: Uint8Array): number {
  if (length % size !== 0) throw new ImageError(`${length} octets are not a whole number of ${size}-octet records`);
  return length / size;
}

/** Visits each field of each record, counting from 0, and says in an error where it was. */
export function eachField(records: number, fields: number, visit: (record: number, field: number) => void): void {
  let record = 0;
  let field = 0;
  try {
    for (; record < records; record++) for (field = 0; field < fields; field++) visit(record, field);
  } catch (error) {
    throw error instanceof ImageError ? new FieldError(record + 1, field + 1, error.message) : error;
  }
}

export function readField({ size, slots }: Layout, data: Uint8Array, record: number, field: number): FieldValue {
  const { representation, position } = slots[field] as Slot;
  return representation.read(data, record * size * 8 + position);
}

export function writeField(layout: Layout, data: Uint8Array, record: number, field: number, value: FieldValue): void {
  const { representation, position } = layout.slots[field] as Slot;
  representation.write(data, record * layout.size * 8 + position, value);
}
