import type { View } from '../view.ts';
import { iecView } from './iec.ts';
import { olsView } from './ols.ts';

export const arpanetViews: readonly View[] = [iecView, olsView];
