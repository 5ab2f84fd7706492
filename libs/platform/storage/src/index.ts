export { Descriptors } from './descriptors.ts';
export { Digest, digestOfOctets, SEGMENT } from './digest.ts';
export {
  commit,
  discardDrafts,
  readFully,
  syncDirectory,
  temporaryBeside,
  writeAtomically,
  writeFully,
} from './durable.ts';
export { StorageError, storageError, unlessMissing, type StorageFailure } from './errors.ts';
export { Locks, type Claim } from './locks.ts';
export { hashPassword, verifyPassword } from './passwords.ts';
export { Records } from './records.ts';
export { keyOf, PRIVATE_DIRECTORY, recoverStore, Root, type Location } from './root.ts';
export { latched, removeVersion, versionAt, versionOf } from './versions.ts';
