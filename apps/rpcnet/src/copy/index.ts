import { remoteFileAccess } from './protocol.ts';

export default [remoteFileAccess];
