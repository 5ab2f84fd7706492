import type { Family } from './family.ts';

export const signals: Family = { layers: [] };
