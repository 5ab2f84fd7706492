export { copy, deleteFile, describeFile, SourceKept, startCopy } from './copy.ts';
export type { CopyOptions, CopyReport, RunningCopy } from './copy.ts';
export { parsePlace, type Access, type Network, type Place } from './places.ts';
export { COPY_MODES, CopyError, Interruption } from './protocol.ts';
export type { Contents, CopyMode, Credentials, FileProtocol, RemoteFile, Sink, Source } from './protocol.ts';
export { RfaConnection, type RfaUser } from './rfa/connection.ts';
export { refuseSameFile } from './rfa/versions.ts';
export type { Progress } from './transfer.ts';
