import type { Family } from './family.ts';

export const wan: Family = { layers: [] };
