import type { Family } from './family.ts';

export const terminals: Family = { layers: [] };
