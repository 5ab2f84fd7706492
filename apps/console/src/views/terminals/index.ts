import type { View } from '../view.ts';

export const terminalViews: readonly View[] = [];
