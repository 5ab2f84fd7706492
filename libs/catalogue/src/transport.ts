import type { Family } from './family.ts';

export const transport: Family = { layers: [] };
