export { Descriptors } from './descriptors.ts';
export { Digest, digestFurther, digestOfOctets, isDigestMark, SEGMENT } from './digest.ts';
export {
  entryAt,
  isPlainName,
  makeDirectory,
  mapAtOnce,
  readDirectory,
  removeDirectory,
  type Entry,
} from './directories.ts';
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
export { decodeListing, LARGEST_LISTING } from './listings.ts';
export { Locks, type Claim } from './locks.ts';
export { createSmallFiles, readSmallFiles } from './parcels.ts';
export { LARGEST_PARCEL, PARCEL, type SmallFile } from './parcels.ts';
export { hashPassword, verifyPassword } from './passwords.ts';
export { Records } from './records.ts';
export { keyOf, PRIVATE_DIRECTORY, recoverStore, Root, type Location } from './root.ts';
export { clearLatch, latched, removeVersion, versionAt, versionOf } from './versions.ts';
export { nameOfView, rangeIn, viewIn, type View } from './view-names.ts';
export { changeDirectory, readView, unpackView, type Guard } from './views.ts';
