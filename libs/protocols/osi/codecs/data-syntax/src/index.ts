export { toLocal, toTransfer } from './conversion.ts';
export { DEFAULT_FORMAT, readRecords, recordSize, validateImage, writeRecords } from './image.ts';
export { FieldError, ImageError, type FieldValue } from './representation.ts';
export { DATA_TYPE_CODES, FIRST_PRIVATE_SYNTAX, isSyntaxOf, SYNTAX, type Syntaxes } from './syntax.ts';
