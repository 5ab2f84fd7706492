import { rpcnetTransfer } from './transfer.ts';

export default [rpcnetTransfer];
