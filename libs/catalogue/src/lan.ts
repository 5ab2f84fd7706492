import type { Family } from './family.ts';

export const lan: Family = { layers: [] };
