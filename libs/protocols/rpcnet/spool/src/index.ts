export { LARGEST_SPOOL_FILE, rpcnetSpoolLayer, type SpoolOptions } from './layer.ts';
export { MOST_LISTED, type Arrival, type Identity, type SpoolFile, type SpoolTypes, type StoredFile } from './spool.ts';
