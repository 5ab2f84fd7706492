export { Filestore } from './filestore.ts';
export { layoutOf, unsendable, type Layout } from './layouts.ts';
export { IS_DIRECTORY, Refusal } from './refusal.ts';
