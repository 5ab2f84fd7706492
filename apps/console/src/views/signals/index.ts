import type { View } from '../view.ts';

export const signalViews: readonly View[] = [];
