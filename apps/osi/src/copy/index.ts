import { virtualFileProtocol } from './protocol.ts';

export default [virtualFileProtocol];
