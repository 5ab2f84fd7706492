import type { Family } from './family.ts';

export const rpcnet: Family = { layers: [] };
