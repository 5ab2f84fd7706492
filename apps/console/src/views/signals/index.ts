import type { View } from '../view.ts';
import { pagersView } from './pagers.ts';
import { userDataView } from './user-data.ts';

export const signalViews: readonly View[] = [pagersView, userDataView];
