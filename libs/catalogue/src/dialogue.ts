import type { Family } from './family.ts';

export const dialogue: Family = { layers: [] };
