import type { Family } from './family.ts';

export const graphics: Family = { layers: [] };
