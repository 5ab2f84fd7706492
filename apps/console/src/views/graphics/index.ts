import type { View } from '../view.ts';

export const graphicsViews: readonly View[] = [];
