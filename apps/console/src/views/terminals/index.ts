import type { View } from '../view.ts';
import { virtualTerminalView } from './virtual-terminal.ts';

export const terminalViews: readonly View[] = [virtualTerminalView];
