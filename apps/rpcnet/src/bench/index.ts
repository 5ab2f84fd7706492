import { treeBenchmark } from '@septet/bench';
import { rpcnetTransfer } from './transfer.ts';

export default [rpcnetTransfer, treeBenchmark('rpcnet-tree', 'rpcnet', 'e')];
