import type { View } from '../view.ts';
import { displayView } from './display.ts';

export const graphicsViews: readonly View[] = [displayView];
