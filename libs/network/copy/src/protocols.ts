import { virtualFileProtocol } from './osi/protocol.ts';
import type { FileProtocol } from './protocol.ts';
import { remoteFileAccess } from './rfa/protocol.ts';

/** A host is reached by the first of these that its stack has. */
export const FILE_PROTOCOLS: readonly FileProtocol[] = [virtualFileProtocol, remoteFileAccess];
