// What reads a topology's file, for other files that people write in the same way.
export { isEmpty, readDocument, writeDocument, type Field, type Value } from './document.ts';
export { fold, nameFromFile, quote } from './names.ts';
export { Problems } from './problems.ts';
export { textOf } from './resolve.ts';
