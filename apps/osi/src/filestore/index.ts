export { Filestore } from './filestore.ts';
export { layoutOf, unsendable, type Layout } from './layouts.ts';
export { BEGINNING } from './reading.ts';
export { Refusal, IS_DIRECTORY, IS_SOURCE, HAS_CHANGED, DIGEST_DIFFERS } from './refusal.ts';
export { asReceived, tallyAll, unitOf } from './tally.ts';
