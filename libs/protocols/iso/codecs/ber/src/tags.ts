/** A tag's class and number as one small integer. Whether an element is constructed is no part of it. */
export type Tag = number;

const CLASS_SHIFT = 24;
const CLASSES = ['UNIVERSAL ', 'APPLICATION ', '', 'PRIVATE '];

export const tagOf = (tagClass: number, number: number): Tag => (tagClass << CLASS_SHIFT) | number;
export const classOf = (tag: Tag): number => tag >> CLASS_SHIFT;
export const numberOf = (tag: Tag): number => tag & ((1 << CLASS_SHIFT) - 1);

export const application = (number: number): Tag => tagOf(1, number);
export const context = (number: number): Tag => tagOf(2, number);

/** As ASN.1 writes it: `[3]`, `[APPLICATION 1]`. */
export const nameOfTag = (tag: Tag): string => `[${CLASSES[classOf(tag)] ?? ''}${numberOf(tag)}]`;

/** A universal tag is its own number. */
export const UNIVERSAL = {
  boolean: 1,
  integer: 2,
  bitString: 3,
  octetString: 4,
  null: 5,
  objectIdentifier: 6,
  external: 8,
  utf8String: 12,
  sequence: 16,
  set: 17,
  generalizedTime: 24,
  graphicString: 25,
  visibleString: 26,
} as const;
