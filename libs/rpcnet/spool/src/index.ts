export { LARGEST_SPOOL_FILE, rpcnetSpoolLayer, type SpoolOptions } from './layer.ts';
export type { Arrival, SpoolTypes, StoredFile } from './spool.ts';
